// The integers inside the finite fields whose prime is known.

#ifndef LACUNA_FIELD_EMBEDDING_H_
#define LACUNA_FIELD_EMBEDDING_H_

#include <gmpxx.h>

#include <cstdint>

#include "lacuna/field/big_prime_field.h"
#include "lacuna/field/extension_field.h"
#include "lacuna/field/prime_field.h"

namespace lacuna::internal {

inline uint64_t FromInteger(const PrimeField& field, const mpz_class& value) {
  return mpz_fdiv_ui(value.get_mpz_t(), field.modulus());
}
inline mpz_class FromInteger(const BigPrimeField& field, mpz_class value) {
  mpz_mod(value.get_mpz_t(), value.get_mpz_t(), field.modulus().get_mpz_t());
  return value;
}
template <Field Base>
Vector<Base> FromInteger(const ExtensionField<Base>& field,
                         const mpz_class& value) {
  Vector<Base> element = {FromInteger(field.base(), value)};
  Trim(element);
  return element;
}

// In [0, p). Of an extension's element, only the constant counts.
inline mpz_class ToInteger(uint64_t element) { return element; }
inline mpz_class ToInteger(mpz_class element) { return element; }
template <typename Element>
mpz_class ToInteger(const std::vector<Element>& element) {
  return element.empty() ? 0 : ToInteger(element[0]);
}

template <Field F>
Vector<F> FromIntegers(const F& field, const std::vector<mpz_class>& values) {
  Vector<F> elements;
  elements.reserve(values.size());
  for (const mpz_class& value : values)
    elements.push_back(FromInteger(field, value));
  return elements;
}

template <typename Element>
std::vector<mpz_class> ToIntegers(const std::vector<Element>& elements) {
  std::vector<mpz_class> values;
  values.reserve(elements.size());
  for (const Element& element : elements) values.push_back(ToInteger(element));
  return values;
}

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_EMBEDDING_H_
