// Where random points come from, and how many of them confirm an identity.

#ifndef LACUNA_PARAMETRIC_RANDOM_POINTS_H_
#define LACUNA_PARAMETRIC_RANDOM_POINTS_H_

#include <algorithm>
#include <cmath>
#include <optional>

#include "lacuna/blackbox/stored/expression_size.h"
#include "lacuna/field/embedding.h"
#include "lacuna/field/random_primes.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {

// A result rests on a few checks, each of which a wrong one passes with
// probability below 2^-kCheckBits. That is halved with each further attempt.
inline constexpr int kCheckBits = 70;

// Whether the call has no modulus, or one of at least that many bits.
inline bool PrimeFieldSuffices(const Context& context, double bits) {
  return !context.modulus ||
         mpz_sizeinbase(context.modulus->get_mpz_t(), 2) > std::min(bits, 62.0);
}

// The size of a field in which a nonzero polynomial of that size seldom
// vanishes. Each failed attempt asks for a larger one.
inline double SampleBits(const PolynomialSize& size, int attempt) {
  constexpr double kMarginBits = 10, kBitsPerAttempt = 6;
  return std::log2(size.degree + 2) + kMarginBits + kBitsPerAttempt * attempt;
}

// Returns use(field), for a field of about that many bits or more: that of a
// new wide prime, of the call's modulus, or an extension of that.
template <typename Use>
auto WithSampleField(Context& context, double bits, Use use) {
  if (!context.modulus) return use(NextPrime(context, PrimeWidth::k60Bits));
  if (!context.modulus->fits_slong_p())
    return use(ValueOrFail(BigPrimeField::Create(*context.modulus)));
  const PrimeField base =
      ValueOrFail(PrimeField::Create(context.modulus->get_ui()));
  if (PrimeFieldSuffices(context, bits)) return use(base);
  return use(ValueOrFail(ExtensionField<PrimeField>::Create(
      base, std::ceil(bits / CardinalityBits(base)))));
}

// Whether test(field) keeps finding that a polynomial of that size vanishes at
// a random point, until it is zero beyond doubt. A test that meets a pole says
// nothing. Too many of those count as a failure, so that they bias no round by
// more than a factor of 4.
template <typename Test>
bool VanishesEverywhere(const PolynomialSize& size, int attempt,
                        Context& context, Test test) {
  const PhaseScope phase(context.progress, Phase::kProof);
  int credit = 2;
  for (double evidence = -credit; evidence < kCheckBits + attempt;) {
    context.progress.Poll();
    double chance =
        context.modulus
            ? 0
            : std::exp2(UnluckyBits(context, size.bits, PrimeWidth::k60Bits));
    const std::optional<bool> vanishes = WithSampleField(
        context, SampleBits(size, attempt), [&](const auto& field) {
          constexpr double kMostBits = 200;
          chance += (size.degree + 1) *
                    std::exp2(-std::min(CardinalityBits(field), kMostBits));
          return std::optional<bool>(test(field));
        });
    credit += vanishes ? 1 : -1;
    if (vanishes == false || credit < 0) return false;
    if (vanishes) evidence += std::max(0.0, -std::log2(chance) - 2);
  }
  return true;
}

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_RANDOM_POINTS_H_
