#include "lacuna/parametric/functions/reconstruction.h"

#include <cmath>

#include "lacuna/runtime/checkpoint/checkpoint.h"

namespace lacuna::internal {

Digest AttemptKey(const char* method, int attempt, const Context& context) {
  return KeyOf(context.checkpoint, method, attempt, context.prove);
}

PolynomialSize DifferenceSize(const AugmentedSystem& system,
                              const Functions& candidates) {
  size_t length = 1, limbs = 1;
  for (const RationalFunction& f : candidates) {
    for (const auto* part : {&f.numerator(), &f.denominator()}) {
      length = std::max(length, part->size());
      for (const mpz_class& c : *part)
        limbs = std::max(limbs, mpz_size(c.get_mpz_t()));
    }
  }
  return {system.minors.degree + length - 1,
          system.minors.bits + GMP_NUMB_BITS * limbs + std::log2(length) + 1};
}

}  // namespace lacuna::internal
