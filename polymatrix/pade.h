// The fraction N / D behind a residue F = N / D modulo a polynomial M. With
// M = x^m that is a Pade approximant, and with M zero at m points it is
// rational interpolation. Polynomials are as in field/polynomials.h, and M is
// monic.

#ifndef LACUNA_POLYMATRIX_PADE_H_
#define LACUNA_POLYMATRIX_PADE_H_

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/field/polynomials.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

template <Field F>
struct PolynomialFraction {
  Vector<F> numerator;
  Vector<F> denominator;  // Monic.
};

// Euclid's algorithm, up to the first remainder of which stop(the length
// before, its length) holds. Cost: m times the degree of the denominator.
template <Field F, typename Stop>
std::optional<PolynomialFraction<F>> FractionByEuclid(const F& field,
                                                      Vector<F> before,
                                                      Vector<F> residue,
                                                      Stop stop) {
  Vector<F> earlier, cofactor = {field.One()};
  while (!stop(before.size(), residue.size())) {
    if (residue.empty()) return std::nullopt;
    const Vector<F> quotient = Divide(field, before, residue);
    earlier.resize(quotient.size() + cofactor.size() - 1);
    for (size_t i = 0; i < quotient.size(); ++i)
      AddMultiple(field, typename F::Element(field.Negate(quotient[i])),
                  cofactor.data(), cofactor.size(), &earlier[i]);
    before.swap(residue);
    earlier.swap(cofactor);
  }
  if (residue.empty() && cofactor.size() > 1) return std::nullopt;
  const typename F::Element scale = field.Inverse(cofactor.back());
  return PolynomialFraction<F>{Times(field, scale, residue),
                               Times(field, scale, cofactor)};
}

// A fraction of any degrees that `spare` more conditions confirm than it has
// coefficients. A random residue has one with probability about m / q^spare.
template <Field F>
std::optional<PolynomialFraction<F>> ConfirmedFraction(const F& field,
                                                       const Vector<F>& modulus,
                                                       Vector<F> residue,
                                                       size_t spare) {
  return FractionByEuclid(
      field, modulus, std::move(residue),
      [&](size_t before, size_t length) { return before > length + spare; });
}

// The fraction divided by a monic polynomial, in lowest terms if it was.
template <Field F>
PolynomialFraction<F> DividedBy(const F& field, PolynomialFraction<F> fraction,
                                Vector<F> divisor) {
  if (fraction.numerator.empty()) return fraction;
  Vector<F> common = CommonDivisor(field, fraction.numerator, divisor);
  if (common.size() > 1) {
    common = Times(field, field.Inverse(common.back()), common);
    fraction.numerator = Divide(field, fraction.numerator, common);
    divisor = Divide(field, divisor, common);
  }
  fraction.denominator =
      PolynomialProduct(field, fraction.denominator, divisor);
  return fraction;
}

// The denominator of that degree which k residues share, if their numerators
// have at most `length` coefficients, by a sigma basis. Then m need only pass
// length + degree / k. Nothing if these residues do not determine it.
std::optional<Vector<PrimeField>> SharedDenominator(
    const PrimeField& field, const Vector<PrimeField>& modulus,
    absl::Span<const Vector<PrimeField>> residues, size_t length, size_t degree,
    ThreadPool& pool);

}  // namespace lacuna::internal

#endif  // LACUNA_POLYMATRIX_PADE_H_
