#ifndef LACUNA_PARAMETRIC_FUNCTIONS_OVER_PRIMES_H_
#define LACUNA_PARAMETRIC_FUNCTIONS_OVER_PRIMES_H_

#include <functional>
#include <optional>
#include <vector>

#include "lacuna/blackbox/stored/expression_size.h"
#include "lacuna/field/rational_function.h"
#include "lacuna/parametric/functions/fit.h"
#include "lacuna/runtime/checkpoint/fingerprint.h"

namespace lacuna::internal {

struct ModularFit {
  // The functions modulo a prime, on any thread: of the shapes given, or if
  // those are null, of their own. Nothing if that fails.
  std::function<std::optional<FittedFunctions<PrimeField>>(
      const PrimeField&, const FunctionShapes*, Context&)>
      fit;
  // Of one term of all samples.
  double term_nanoseconds;
  // What a prime takes besides its samples.
  double bytes;
};

// Candidates for functions over the rationals, from as few primes as their
// coefficients need. `size` bounds multiples of their numerators and
// denominators. Nothing if the primes' images do not agree.
std::optional<std::vector<RationalFunction>> FunctionsOverPrimes(
    const ModularFit& method, const PolynomialSize& size, const Digest& key,
    Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_FUNCTIONS_OVER_PRIMES_H_
