#ifndef LACUNA_LIFTING_PROOF_EQUATIONS_H_
#define LACUNA_LIFTING_PROOF_EQUATIONS_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>

#include "absl/types/span.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/blackbox/stored/scaling.h"
#include "lacuna/runtime/progress_meter.h"

namespace lacuna::internal {

// Checks rows of a x = b by plain multiplication. It borrows `a`. Threads may
// share it, but not an x, whose table of denominators grows.
class Equations {
 public:
  // Requires: that the modulus, if there is one, divides no denominator.
  Equations(const RationalMatrix& a, std::optional<mpz_class> modulus,
            ProgressMeter& progress);

  // The first of `rows` that does not hold for that column of b, or kNoIndex. A
  // column past the last stands for zero.
  uint32_t FirstFalse(absl::Span<const uint32_t> rows, FractionVector& x,
                      const RationalMatrix& b = {}, size_t column = 0) const;

  // The first row of a x that is no integer, or kNoIndex.
  uint32_t FirstFraction(FractionVector& x) const;

 private:
  const ScaledMatrix scaled_;
  const std::optional<mpz_class> modulus_;
  ProgressMeter& progress_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_EQUATIONS_H_
