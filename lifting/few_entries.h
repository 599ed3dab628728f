#ifndef LACUNA_LIFTING_FEW_ENTRIES_H_
#define LACUNA_LIFTING_FEW_ENTRIES_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "lacuna/lifting/lifting_task.h"

namespace lacuna::internal {

// Whether A is symmetric, b is a multiple of a unit vector, the one unknown
// wanted is at b's nonzero, and residuals fit words. That unknown is then a
// multiple of b' A^-1 b, of which each step gives two digits.
bool IsDiagonalOfSymmetricInverse(const IntegerMatrix& a,
                                  const IntegerColumns& b,
                                  absl::Span<const uint32_t> wanted);
bool IsSymmetric(const IntegerMatrix& a);

bool WantsFewEntries(const LiftingTask& task);

mpz_class ExactDot(const int64_t* x, const int64_t* y, size_t count);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_FEW_ENTRIES_H_
