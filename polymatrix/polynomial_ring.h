#ifndef LACUNA_POLYMATRIX_POLYNOMIAL_RING_H_
#define LACUNA_POLYMATRIX_POLYNOMIAL_RING_H_

#include <gmpxx.h>

#include <optional>
#include <utility>

#include "lacuna/field/big_prime_field.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/field/rational_function.h"
#include "lacuna/polymatrix/integer_polynomial.h"

namespace lacuna::internal {

// Polynomials over the integers, or modulo a prime with coefficients in [0, p).
class PolynomialRing {
 public:
  using Polynomial = IntegerPolynomial;

  PolynomialRing() = default;
  explicit PolynomialRing(const BigPrimeField& field);

  // Null over the integers.
  const mpz_class* modulus() const {
    return field_ ? &field_->modulus() : nullptr;
  }

  void Reduce(Polynomial& f) const;
  Polynomial Negated(Polynomial f) const;
  Polynomial Multiply(const Polynomial& f, const Polynomial& g) const;
  // Leaves the sum to be reduced.
  static void AddProduct(const Polynomial& f, const Polynomial& g,
                         Polynomial& sum);

  // Positive at the top, or monic. Requires, as do the rest: no zero below or
  // in a gcd.
  Polynomial Gcd(const Polynomial& f, const Polynomial& g) const;
  // Requires: that g divides f.
  Polynomial Quotient(const Polynomial& f, const Polynomial& g) const;
  RationalFunction LowestTerms(Polynomial above, Polynomial below) const;

 private:
  template <typename Use>
  Polynomial InField(Use use) const {
    return words_ ? use(*words_) : use(*field_);
  }

  std::optional<BigPrimeField> field_;
  std::optional<PrimeField> words_;  // The same, if it fits.
};

}  // namespace lacuna::internal

#endif  // LACUNA_POLYMATRIX_POLYNOMIAL_RING_H_
