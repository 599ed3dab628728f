#ifndef LACUNA_POLYMATRIX_RATIONAL_FUNCTION_FIELD_H_
#define LACUNA_POLYMATRIX_RATIONAL_FUNCTION_FIELD_H_

#include <gmpxx.h>

#include <cstddef>
#include <memory>

#include "absl/status/statusor.h"
#include "lacuna/field/field.h"
#include "lacuna/field/rational_function.h"

namespace lacuna {

namespace internal {
class PolynomialRing;
}

// Q(x) or F_p(x), as a Field for the black-box algorithms. Every operation
// takes a gcd, so for a stored matrix //parametric is far faster.
class RationalFunctionField {
 public:
  using Element = RationalFunction;
  using Polynomial = RationalFunction::Polynomial;

  // Over the rationals.
  RationalFunctionField();
  // Fails: InvalidArgument unless `prime` is one.
  static absl::StatusOr<RationalFunctionField> Modulo(const mpz_class& prime);

  // From coefficients, constant first. Fails: InvalidArgument if the
  // denominator is zero.
  absl::StatusOr<Element> Fraction(Polynomial numerator,
                                   Polynomial denominator = {1}) const;

  static Element One();
  Element Add(const Element& a, const Element& b) const;
  Element Negate(const Element& a) const;
  Element Multiply(const Element& a, const Element& b) const;
  // The inverse of 0 is 0.
  Element Inverse(const Element& a) const;

  // The field is infinite. Random elements come from a part of it with this
  // many: constants, or modulo a small prime, polynomials of low degree.
  mpz_class cardinality() const;
  Element RandomElement(Random& random) const;

 private:
  size_t RandomLength() const;

  std::shared_ptr<const internal::PolynomialRing> ring_;
};

static_assert(Field<RationalFunctionField>);

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_RATIONAL_FUNCTION_FIELD_H_
