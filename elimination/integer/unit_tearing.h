// Tearing over the integers. Pivots of 1 or -1 need no division, so the core
// has the matrix's Smith form but for its ones, and the same homology.

#ifndef LACUNA_ELIMINATION_INTEGER_UNIT_TEARING_H_
#define LACUNA_ELIMINATION_INTEGER_UNIT_TEARING_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/elimination/integer/operations.h"
#include "lacuna/elimination/structure/tearing.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// The stored word of an entry, or 0. Requires: rising columns.
int64_t WordAt(const IntegerMatrix& a, uint32_t row, uint32_t column);

inline bool IsUnit(int64_t word) { return word == 1 || word == -1; }

// Products of a matrix's rows with sparse rows of `width` columns, one for each
// of its columns. It borrows the matrix.
class UnitSubstitution {
 public:
  UnitSubstitution(const IntegerMatrix& a, size_t width, Context& context);

  // From now on, a row of x is freed once every row of `a` has used it.
  void ReleaseAfterLastUse();

  // Sets x for each pivot's column, in order, so that its row of a x vanishes.
  void Solve(absl::Span<const Tearing::Pivot> pivots, IntegerRows& x);
  // Those rows of a x.
  IntegerRows Multiply(absl::Span<const uint32_t> rows, IntegerRows& x);

 private:
  IntegerRow Sum(uint32_t row, IntegerRows& x);

  const IntegerMatrix& a_;
  Context& context_;
  double words_ = 0;  // Of the rows that it has made.
  size_t sums_taken_ = 0;
  std::vector<mpz_class> sums_;  // Zero between rows.
  std::vector<uint32_t> reached_;
  std::vector<uint32_t> uses_;  // Left to each row of x, if they are released.
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_INTEGER_UNIT_TEARING_H_
