#ifndef LACUNA_ELIMINATION_INTEGER_CONGRUENCES_H_
#define LACUNA_ELIMINATION_INTEGER_CONGRUENCES_H_

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#include "lacuna/elimination/integer/operations.h"

namespace lacuna::internal {

// The lattice of the integer vectors that satisfy some homogeneous congruences
// to one modulus. Its basis is in Hermite form: vector j starts at place j with
// a positive entry. That entry is mostly 1, so the basis is sparse.
class CongruenceLattice {
 public:
  CongruenceLattice(size_t dimension, mpz_class modulus,
                    ProgressMeter& progress);

  // Keeps the x with coefficients . x = 0. Returns whether that loses any.
  bool Require(const std::vector<mpz_class>& coefficients);

  const IntegerRows& basis() const { return basis_; }

 private:
  // Reduces the entries after place `first` by the vectors that start there.
  void Reduce(IntegerRow& x, size_t first) const;

  const mpz_class modulus_;
  IntegerRows basis_;
  ProgressMeter& progress_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_INTEGER_CONGRUENCES_H_
