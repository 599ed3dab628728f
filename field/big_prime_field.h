#ifndef LACUNA_FIELD_BIG_PRIME_FIELD_H_
#define LACUNA_FIELD_BIG_PRIME_FIELD_H_

#include <gmpxx.h>

#include <utility>

#include "absl/status/statusor.h"
#include "lacuna/field/field.h"

namespace lacuna {

// The integers modulo a prime of any size. Elements are in [0, p). Below 2^63,
// PrimeField is far faster.
class BigPrimeField {
 public:
  using Element = mpz_class;

  // Fails: InvalidArgument unless `modulus` passes the Baillie-PSW test and 32
  // rounds of Miller-Rabin, which is exact below 2^64.
  static absl::StatusOr<BigPrimeField> Create(const mpz_class& modulus);

  const mpz_class& modulus() const { return p_; }
  const mpz_class& cardinality() const { return p_; }

  static Element One() { return 1; }
  Element Add(const Element& a, const Element& b) const;
  Element Negate(const Element& a) const {
    return a == 0 ? a : Element(p_ - a);
  }
  Element Multiply(const Element& a, const Element& b) const {
    return a * b % p_;
  }
  Element MultiplyAdd(const Element& a, const Element& b,
                      const Element& c) const {
    return (a * b + c) % p_;
  }
  // The inverse of 0 is 0.
  Element Inverse(const Element& a) const;
  Element RandomElement(Random& random) const;

 private:
  explicit BigPrimeField(mpz_class modulus) : p_(std::move(modulus)) {}

  mpz_class p_;
};

static_assert(Field<BigPrimeField>);

}  // namespace lacuna

#endif  // LACUNA_FIELD_BIG_PRIME_FIELD_H_
