#ifndef LACUNA_LIFTING_PADIC_TEAM_PRIMES_H_
#define LACUNA_LIFTING_PADIC_TEAM_PRIMES_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/ratrecon/radix.h"
#include "lacuna/runtime/team.h"

namespace lacuna::internal {

std::vector<Radix> RadixesOf(absl::Span<const uint64_t> primes, size_t digits);

// The primes of a lifting: one for each member of a team, or for each of some
// threads of a lone member.
struct TeamPrimes {
  // Whether a larger team lifts in the one prime, around a distributed core.
  bool IsSharedBy(const Team& all) const { return all.size() > primes.size(); }
  // This member's.
  size_t first_own() const { return team.rank() * own_count(); }
  size_t own_count() const { return primes.size() / team.size(); }
  absl::Span<const uint64_t> own() const {
    return {&primes[first_own()], own_count()};
  }

  // What a step of every member gains.
  double StepBits() const;

  std::vector<uint64_t> primes;
  Team& team;
};

// The product of every prime's modulus, and the means to combine residues: x is
// the sum of each prime's (x * weight mod its modulus) * cofactor.
struct TeamModuli {
  TeamModuli(const TeamPrimes& members, size_t steps);

  // To the least magnitude, modulo the product.
  void Balance(mpz_class& value) const;
  // value * weight mod that prime's modulus, not negative.
  mpz_class Weighted(const mpz_class& value, size_t prime) const;
  // The number, in [0, product), that is congruent to own[k] for this member's
  // prime k, and to what the others give.
  mpz_class Combine(const TeamPrimes& members,
                    std::vector<mpz_class> own) const;

  mpz_class product = 1;
  std::vector<mpz_class> moduli, cofactors;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_TEAM_PRIMES_H_
