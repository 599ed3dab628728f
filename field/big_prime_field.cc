#include "lacuna/field/big_prime_field.h"

#include "absl/strings/str_cat.h"

namespace lacuna {

absl::StatusOr<BigPrimeField> BigPrimeField::Create(const mpz_class& modulus) {
  constexpr int kRounds = 24 + 32;  // GMP counts Baillie-PSW as 24.
  if (modulus < 2 || mpz_probab_prime_p(modulus.get_mpz_t(), kRounds) == 0) {
    return absl::InvalidArgumentError(
        absl::StrCat("the modulus ", modulus.get_str(), " is not a prime"));
  }
  return BigPrimeField(modulus);
}

mpz_class BigPrimeField::Add(const Element& a, const Element& b) const {
  Element sum = a + b;
  if (sum >= p_) sum -= p_;
  return sum;
}

mpz_class BigPrimeField::Inverse(const Element& a) const {
  Element inverse;
  return mpz_invert(inverse.get_mpz_t(), a.get_mpz_t(), p_.get_mpz_t()) != 0
             ? inverse
             : 0;
}

mpz_class BigPrimeField::RandomElement(Random& random) const {
  Element wide;  // Two limbs too long, which makes the bias negligible.
  for (size_t i = 0; i < mpz_size(p_.get_mpz_t()) + 2; ++i)
    wide = (wide << 64) + random.Next();
  return wide % p_;
}

}  // namespace lacuna
