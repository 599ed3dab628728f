// The steps that every way to rational functions shares.

#ifndef LACUNA_PARAMETRIC_FUNCTIONS_RECONSTRUCTION_H_
#define LACUNA_PARAMETRIC_FUNCTIONS_RECONSTRUCTION_H_

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "lacuna/parametric/functions/fit.h"
#include "lacuna/parametric/functions/over_primes.h"
#include "lacuna/parametric/random_points.h"
#include "lacuna/parametric/system.h"

namespace lacuna::internal {

using Functions = std::vector<RationalFunction>;

// Names the work of one attempt in the checkpoint.
Digest AttemptKey(const char* method, int attempt, const Context& context);

// Of the polynomial that vanishes wherever the candidates equal the quotients
// of minors that they stand for.
PolynomialSize DifferenceSize(const AugmentedSystem& system,
                              const Functions& candidates);

// Their coefficients are in the prime field, even if the samples were not.
template <Field F>
std::optional<Functions> AsFunctions(
    const std::optional<FittedFunctions<F>>& fitted) {
  if (!fitted) return std::nullopt;
  std::vector<SharedPolynomial> denominators;
  for (const Vector<F>& f : fitted->denominators)
    denominators.push_back(Shared(ToIntegers(f)));
  Functions functions;
  for (size_t k = 0; k < fitted->numerators.size(); ++k) {
    std::vector<mpz_class> numerator = ToIntegers(fitted->numerators[k]);
    Trim(numerator);
    functions.push_back(AdoptFunction(Shared(std::move(numerator)),
                                      denominators[fitted->denominator_of[k]]));
  }
  return functions;
}

// Whether the functions have those values at x. Nothing at a pole.
template <Field F>
std::optional<bool> HaveValues(const F& field, const Functions& functions,
                               const typename F::Element& x,
                               const Vector<F>& values) {
  using Element = typename F::Element;
  const auto at_x = [&](const std::vector<mpz_class>& f) {
    return ValueAt(field, FromIntegers(field, f), x);
  };
  std::unordered_map<const void*, Element> below;
  for (size_t k = 0; k < functions.size(); ++k) {
    const auto [place, is_new] = below.try_emplace(&functions[k].denominator());
    if (is_new) place->second = at_x(functions[k].denominator());
    if (place->second == Element{}) return std::nullopt;
    if (at_x(functions[k].numerator()) !=
        field.Multiply(values[k], place->second))
      return false;
  }
  return true;
}

// Whether they have the values that at(field, x) gives, if it gives any, at
// enough fresh points.
template <typename At>
bool AgreeEverywhere(const AugmentedSystem& system, const Functions& candidates,
                     int attempt, Context& context, At at) {
  return VanishesEverywhere(
      DifferenceSize(system, candidates), attempt, context,
      [&](const auto& field) -> std::optional<bool> {
        const auto x = field.RandomElement(context.random);
        const auto values = at(field, x);
        if (!values) return std::nullopt;
        return HaveValues(field, candidates, x, *values);
      });
}

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_FUNCTIONS_RECONSTRUCTION_H_
