#include "lacuna/lifting/padic/team_primes.h"

#include <cmath>
#include <utility>

#include "lacuna/runtime/team_messages.h"

namespace lacuna::internal {

double TeamPrimes::StepBits() const {
  double bits = 0;
  for (const uint64_t prime : primes) bits += std::log2(prime);
  return bits;
}

TeamModuli::TeamModuli(const TeamPrimes& members, size_t steps) {
  for (const uint64_t prime : members.primes) {
    mpz_ui_pow_ui(moduli.emplace_back().get_mpz_t(), prime, steps);
    product *= moduli.back();
  }
  for (const mpz_class& modulus : moduli)
    cofactors.emplace_back(product / modulus);
  own_modulus = moduli[members.team.rank()];
  own_weight = Weight(members.team.rank());
}

mpz_class TeamModuli::Weight(size_t member) const {
  mpz_class weight;
  mpz_invert(weight.get_mpz_t(), cofactors[member].get_mpz_t(),
             moduli[member].get_mpz_t());
  return weight;
}

mpz_class TeamModuli::Combine(const TeamPrimes& members,
                              const mpz_class& own) const {
  if (members.team.size() == 1) return own;
  const auto parts = Gather(members.team, {own * own_weight % own_modulus});
  mpz_class sum;
  for (size_t k = 0; k < parts.size(); ++k) sum += parts[k][0] * cofactors[k];
  return sum % product;
}

void TeamModuli::Balance(mpz_class& value) const {
  mpz_mod(value.get_mpz_t(), value.get_mpz_t(), product.get_mpz_t());
  if (mpz_size(value.get_mpz_t()) + 1 >= mpz_size(product.get_mpz_t()) &&
      2 * value > product)
    value -= product;
}

}  // namespace lacuna::internal
