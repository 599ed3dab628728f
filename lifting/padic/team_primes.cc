#include "lacuna/lifting/padic/team_primes.h"

#include <cmath>
#include <utility>

#include "lacuna/lifting/wide_integers.h"
#include "lacuna/runtime/team_messages.h"

namespace lacuna::internal {

std::vector<Radix> RadixesOf(absl::Span<const uint64_t> primes, size_t digits) {
  std::vector<Radix> radixes;
  radixes.reserve(primes.size());
  for (const uint64_t prime : primes)
    radixes.push_back(*Radix::Create(prime, digits));
  return radixes;
}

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
}

mpz_class TeamModuli::Weighted(const mpz_class& value, size_t prime) const {
  mpz_class weighted;
  mpz_invert(weighted.get_mpz_t(), cofactors[prime].get_mpz_t(),
             moduli[prime].get_mpz_t());
  weighted *= value % moduli[prime];
  mpz_mod(weighted.get_mpz_t(), weighted.get_mpz_t(),
          moduli[prime].get_mpz_t());
  return weighted;
}

mpz_class TeamModuli::Combine(const TeamPrimes& members,
                              std::vector<mpz_class> own) const {
  for (size_t k = 0; k < own.size(); ++k)
    own[k] = Weighted(own[k], members.first_own() + k);
  if (moduli.size() == 1) return std::move(own[0]);
  mpz_class sum;
  auto cofactor = cofactors.begin();
  for (const auto& parts : Gather(members.team, own)) {
    for (const mpz_class& part : parts) sum += part * *cofactor++;
  }
  return sum % product;
}

void TeamModuli::Balance(mpz_class& value) const {
  mpz_mod(value.get_mpz_t(), value.get_mpz_t(), product.get_mpz_t());
  internal::Balance(value, product);
}

}  // namespace lacuna::internal
