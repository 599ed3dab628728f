#include "lacuna/lifting/team_primes.h"

#include <cmath>
#include <utility>

namespace lacuna::internal {

double TeamPrimes::StepBits() const {
  double bits = 0;
  for (const uint64_t prime : primes) bits += std::log2(prime);
  return bits;
}

std::vector<std::vector<mpz_class>> TeamPrimes::Gather(
    std::vector<mpz_class> own) const {
  if (team != nullptr) return team->Gather(own);
  std::vector<std::vector<mpz_class>> all;
  all.push_back(std::move(own));
  return all;
}

size_t TeamPrimes::Agreed(size_t value) const {
  return team != nullptr ? team->Gather({value})[0][0].get_ui() : value;
}

TeamModuli::TeamModuli(const TeamPrimes& members, size_t steps) {
  for (const uint64_t prime : members.primes) {
    mpz_ui_pow_ui(cofactors.emplace_back().get_mpz_t(), prime, steps);
    product *= cofactors.back();
  }
  own_modulus = cofactors[members.rank()];
  for (mpz_class& cofactor : cofactors) cofactor = product / cofactor;
  mpz_invert(own_weight.get_mpz_t(), cofactors[members.rank()].get_mpz_t(),
             own_modulus.get_mpz_t());
}

void TeamModuli::Balance(mpz_class& value) const {
  mpz_mod(value.get_mpz_t(), value.get_mpz_t(), product.get_mpz_t());
  if (mpz_size(value.get_mpz_t()) + 1 >= mpz_size(product.get_mpz_t()) &&
      2 * value > product)
    value -= product;
}

}  // namespace lacuna::internal
