#ifndef LACUNA_LIFTING_PADIC_TEAM_PRIMES_H_
#define LACUNA_LIFTING_PADIC_TEAM_PRIMES_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/runtime/team.h"

namespace lacuna::internal {

// The primes of a lifting: one for each member of a team.
struct TeamPrimes {
  // Whether a larger team lifts in the one prime, around a distributed core.
  bool IsSharedBy(const Team& all) const { return all.size() > primes.size(); }
  // What a step of every member gains.
  double StepBits() const;

  std::vector<uint64_t> primes;
  Team& team;
};

// The product of every member's modulus, and the means to combine residues: x
// is the sum of each member's (x * weight mod its modulus) * cofactor.
struct TeamModuli {
  TeamModuli(const TeamPrimes& members, size_t steps);

  // To the least magnitude, modulo the product.
  void Balance(mpz_class& value) const;

  mpz_class Weight(size_t member) const;
  // The number, in [0, product), of which each member gives a residue.
  mpz_class Combine(const TeamPrimes& members, const mpz_class& own) const;

  mpz_class product = 1, own_modulus, own_weight;
  std::vector<mpz_class> moduli, cofactors;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_TEAM_PRIMES_H_
