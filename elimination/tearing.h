#ifndef LACUNA_ELIMINATION_TEARING_H_
#define LACUNA_ELIMINATION_TEARING_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/blackbox/integer_matrix.h"

namespace lacuna::internal {

// A split of a square matrix into a triangle and a "core". Once the core's
// unknowns are known, the pivot rows give the others by substitution, in order.
// That is elimination with no fill outside the core. Exact arithmetic has no
// need of stable pivots, so a 2D mesh leaves a core of only sqrt(n).
struct Tearing {
  struct Pivot {
    uint32_t row;
    uint32_t column;
  };

  // The tearing whose core is everything.
  static Tearing Whole(size_t n);

  size_t core_size() const { return core_rows.size(); }

  std::vector<Pivot> pivots;
  std::vector<uint32_t> core_rows;
  std::vector<uint32_t> core_columns;
};

// Greedy, in about linear time. Any square pattern will do, singular ones too.
Tearing Tear(const Pattern& a);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_TEARING_H_
