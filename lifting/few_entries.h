#ifndef LACUNA_LIFTING_FEW_ENTRIES_H_
#define LACUNA_LIFTING_FEW_ENTRIES_H_

// What every lifting does when only a few unknowns are wanted.
//
// An early stop is proved from all the unknowns, so all digits are kept at
// first. The wanted entries alone are proved by reaching the bound on their
// size, which takes more steps and almost no memory.

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "lacuna/lifting/lifting_task.h"

namespace lacuna::internal {

// Digits up to this size are always worth keeping.
inline constexpr double kFewDigitsBytes = 32e6;

// Whether A is symmetric, b is a multiple of a unit vector, the one unknown
// wanted is at b's nonzero, and residuals fit words. That unknown is then a
// multiple of b' A^-1 b, of which each step gives two digits.
bool IsDiagonalOfSymmetricInverse(const IntegerMatrix& a,
                                  const IntegerColumns& b,
                                  absl::Span<const uint32_t> wanted);
bool IsSymmetric(const IntegerMatrix& a);

bool WantsFewEntries(const LiftingTask& task);

// `bits` is the precision reached.
bool OutgrowsMemory(const LiftingTask& task, double digit_bytes, double bits);
bool ShouldDropDigits(const LiftingTask& task, double digit_bytes, double bits);
// With the digits dropped, at `progress` (0 to 1) on the way to the bound:
// whether starting again would be quicker, if the solution turned up now.
bool RestartPays(const LiftingTask& task, double bits, double progress);

mpz_class ExactDot(const int64_t* x, const int64_t* y, size_t count);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_FEW_ENTRIES_H_
