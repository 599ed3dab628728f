#ifndef LACUNA_FIELD_POLYNOMIALS_H_
#define LACUNA_FIELD_POLYNOMIALS_H_

// Schoolbook arithmetic on polynomials over any field. A polynomial has no zero
// at its top, so zero is empty.

#include <cstddef>
#include <utility>
#include <vector>

#include "lacuna/field/vectors.h"

namespace lacuna::internal {

template <typename Element>
void Trim(std::vector<Element>& f) {
  while (!f.empty() && f.back() == Element{}) f.pop_back();
}

template <Field F>
typename F::Element ValueAt(const F& field, const Vector<F>& f,
                            const typename F::Element& x) {
  typename F::Element value{};
  for (size_t i = f.size(); i-- > 0;)
    value = MultiplyAdd(field, value, x, f[i]);
  return value;
}

template <Field F>
Vector<F> PolynomialProduct(const F& field, const Vector<F>& f,
                            const Vector<F>& g) {
  if (f.empty() || g.empty()) return {};
  Vector<F> product(f.size() + g.size() - 1);
  for (size_t i = 0; i < f.size(); ++i)
    AddMultiple(field, f[i], g.data(), g.size(), &product[i]);
  return product;
}

// Replaces f by its remainder, and returns the quotient. Requires: g is not
// zero.
template <Field F>
Vector<F> Divide(const F& field, Vector<F>& f, const Vector<F>& g) {
  if (f.size() < g.size()) return {};
  const auto inverse = field.Inverse(g.back());
  Vector<F> quotient(f.size() - g.size() + 1);
  for (size_t i = quotient.size(); i-- > 0;) {
    quotient[i] = field.Multiply(f[i + g.size() - 1], inverse);
    AddMultiple(field, typename F::Element(field.Negate(quotient[i])), g.data(),
                g.size(), &f[i]);
  }
  Trim(f);
  return quotient;
}

// Some greatest common divisor.
template <Field F>
Vector<F> CommonDivisor(const F& field, Vector<F> f, Vector<F> g) {
  for (; !g.empty(); f.swap(g)) Divide(field, f, g);
  return f;
}

Vector<PrimeField> CommonDivisor(const PrimeField& field, Vector<PrimeField> f,
                                 Vector<PrimeField> g);

template <Field F>
bool AreCoprime(const F& field, Vector<F> f, Vector<F> g) {
  return CommonDivisor(field, std::move(f), std::move(g)).size() == 1;
}

// Of monic polynomials, and so monic.
template <Field F>
Vector<F> LeastCommonMultiple(const F& field, const Vector<F>& f, Vector<F> g) {
  const Vector<F> common = CommonDivisor(field, f, g);
  return PolynomialProduct(
      field, f, Times(field, common.back(), Divide(field, g, common)));
}

template <Field F>
Vector<F> Derivative(const F& field, const Vector<F>& f) {
  Vector<F> derivative;
  typename F::Element degree{};
  for (size_t i = 1; i < f.size(); ++i) {
    degree = field.Add(degree, field.One());
    derivative.push_back(field.Multiply(degree, f[i]));
  }
  Trim(derivative);
  return derivative;
}

template <Field F>
bool IsSquarefree(const F& field, const Vector<F>& f) {
  return AreCoprime(field, f, Derivative(field, f));
}

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_POLYNOMIALS_H_
