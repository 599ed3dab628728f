#ifndef LACUNA_LIFTING_LIFTING_TASK_H_
#define LACUNA_LIFTING_LIFTING_TASK_H_

#include <cmath>
#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "lacuna/lifting/bounds.h"

namespace lacuna::internal {

// A square integer system to be solved digit by digit.
struct LiftingTask {
  const IntegerMatrix& a;
  const IntegerColumns& b;
  // Only the core's digits are kept; substitution gives the other unknowns.
  const Tearing& tearing;
  SystemBounds bounds;
  // If these are few, the other unknowns may be left zero. Empty means all.
  absl::Span<const uint32_t> wanted = {};
  // The memory for digits and the solution.
  double spare_bytes = INFINITY;
  // Whether IsDiagonalOfSymmetricInverse holds, which halves the steps.
  bool halved = false;

  // If set, the matrix is `a` over these, entry by entry, as FractionProducts
  // takes it. `bounds` is then for its rows scaled to integers.
  const IntegerArray* denominators = nullptr;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_LIFTING_TASK_H_
