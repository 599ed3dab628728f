#ifndef LACUNA_FIELD_FIELD_H_
#define LACUNA_FIELD_FIELD_H_

#include <gmpxx.h>

#include <cmath>
#include <concepts>

#include "lacuna/runtime/random.h"

namespace lacuna {

// A small, copyable object that does arithmetic on its Elements. Element{} is
// zero, and equal elements compare equal. Inverse is never given zero.
// RandomElement is uniform among cardinality() elements: all of a finite field,
// or at least 2^62 of an infinite one. Threads may share a field.
template <typename F>
concept Field =
    std::copy_constructible<F> && std::regular<typename F::Element> &&
    requires(const F& field, const typename F::Element& a, Random& random) {
      { field.cardinality() } -> std::convertible_to<mpz_class>;
      { field.One() } -> std::convertible_to<typename F::Element>;
      { field.Add(a, a) } -> std::convertible_to<typename F::Element>;
      { field.Negate(a) } -> std::convertible_to<typename F::Element>;
      { field.Multiply(a, a) } -> std::convertible_to<typename F::Element>;
      { field.Inverse(a) } -> std::convertible_to<typename F::Element>;
      {
        field.RandomElement(random)
      } -> std::convertible_to<typename F::Element>;
    };

// The base-2 logarithm of the number of elements.
template <Field F>
double CardinalityBits(const F& field) {
  long exponent = 0;
  const double mantissa =
      mpz_get_d_2exp(&exponent, mpz_class(field.cardinality()).get_mpz_t());
  return std::log2(mantissa) + exponent;
}

template <Field F>
typename F::Element RandomNonzero(const F& field, Random& random) {
  for (;;) {
    typename F::Element element = field.RandomElement(random);
    if (element != typename F::Element{}) return element;
  }
}

// Requires: exponent >= 0.
template <Field F>
typename F::Element Power(const F& field, const typename F::Element& base,
                          const mpz_class& exponent) {
  typename F::Element result = field.One();
  for (size_t bit = mpz_sizeinbase(exponent.get_mpz_t(), 2); bit-- > 0;) {
    result = field.Multiply(result, result);
    if (mpz_tstbit(exponent.get_mpz_t(), bit))
      result = field.Multiply(result, base);
  }
  return result;
}

}  // namespace lacuna

#endif  // LACUNA_FIELD_FIELD_H_
