#ifndef LACUNA_FIELD_VECTORS_H_
#define LACUNA_FIELD_VECTORS_H_

// Operations on arrays over any field, with tuned overloads for PrimeField.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/field.h"
#include "lacuna/field/prime_field.h"

namespace lacuna {

// Also a polynomial, with its constant first.
template <Field F>
using Vector = std::vector<typename F::Element>;

template <Field F>
Vector<F> RandomVector(const F& field, size_t size, Random& random) {
  Vector<F> x(size);
  for (auto& entry : x) entry = field.RandomElement(random);
  return x;
}

namespace internal {

template <Field F>
Vector<F> RandomNonzeros(const F& field, size_t size, Random& random) {
  Vector<F> x(size);
  for (auto& entry : x) entry = RandomNonzero(field, random);
  return x;
}

template <typename Element>
bool IsZero(const std::vector<Element>& x) {
  return std::all_of(x.begin(), x.end(),
                     [](const Element& entry) { return entry == Element{}; });
}

// a * b + c.
template <Field F, typename Element>
Element MultiplyAdd(const F& field, const Element& a, const Element& b,
                    const Element& c) {
  if constexpr (requires { field.MultiplyAdd(a, b, c); }) {
    return field.MultiplyAdd(a, b, c);
  } else {
    return field.Add(field.Multiply(a, b), c);
  }
}

template <Field F, typename Element>
Element Dot(const F& field, const Element* x, const Element* y, size_t count) {
  Element sum{};
  for (size_t i = 0; i < count; ++i)
    sum = field.Add(sum, field.Multiply(x[i], y[i]));
  return sum;
}
uint64_t Dot(const PrimeField& field, const uint64_t* x, const uint64_t* y,
             size_t count);

// y += scalar * x.
template <Field F, typename Element>
void AddMultiple(const F& field, const Element& scalar, const Element* x,
                 size_t count, Element* y) {
  if (scalar == Element{}) return;
  for (size_t i = 0; i < count; ++i)
    y[i] = field.Add(y[i], field.Multiply(scalar, x[i]));
}
void AddMultiple(const PrimeField& field, uint64_t scalar, const uint64_t* x,
                 size_t count, uint64_t* y);

// y[i] = scales[i] * x[i].
template <Field F, typename Element>
void Scale(const F& field, const Element* scales, const Element* x,
           size_t count, Element* y) {
  for (size_t i = 0; i < count; ++i) y[i] = field.Multiply(scales[i], x[i]);
}
void Scale(const PrimeField& field, const uint64_t* scales, const uint64_t* x,
           size_t count, uint64_t* y);

template <Field F>
Vector<F> Times(const F& field, const typename F::Element& scalar,
                const Vector<F>& x) {
  Vector<F> y(x.size());
  AddMultiple(field, scalar, x.data(), x.size(), y.data());
  return y;
}

}  // namespace internal
}  // namespace lacuna

#endif  // LACUNA_FIELD_VECTORS_H_
