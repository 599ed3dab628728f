#ifndef LACUNA_ELIMINATION_STRUCTURE_TEARING_H_
#define LACUNA_ELIMINATION_STRUCTURE_TEARING_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// A split of a matrix into a triangle and a "core". Once the core's
// unknowns are known, the pivot rows give the others by substitution, in order.
// That is elimination with no fill outside the core. Exact arithmetic has no
// need of stable pivots, so a 2D mesh leaves a core of only sqrt(n).
struct Tearing {
  struct Pivot {
    uint32_t row;
    uint32_t column;
  };

  // The tearing whose core is everything.
  static Tearing Whole(size_t rows, size_t cols);
  static Tearing Whole(size_t n) { return Whole(n, n); }

  // For a square matrix.
  size_t core_size() const { return core_rows.size(); }
  // The same split of the transposed matrix.
  Tearing Transposed() &&;

  std::vector<Pivot> pivots;
  std::vector<uint32_t> core_rows;
  std::vector<uint32_t> core_columns;
};

// Greedy, in about linear time. Any pattern will do, singular ones too.
Tearing Tear(const Pattern& a);
Tearing Tear(const Pattern& a, ThreadPool& pool);

// The same, with pivots only where may_pivot(row, column).
using PivotTest = absl::FunctionRef<bool(uint32_t, uint32_t)>;
Tearing Tear(const Pattern& a, PivotTest may_pivot);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_STRUCTURE_TEARING_H_
