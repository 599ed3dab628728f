#ifndef LACUNA_ELIMINATION_INTEGER_CONGRUENCES_H_
#define LACUNA_ELIMINATION_INTEGER_CONGRUENCES_H_

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#include "lacuna/elimination/integer/operations.h"

namespace lacuna::internal {

// Makes a Hermite form of a triangular basis whose vector j starts at place j
// with a positive pivot.
void ReduceTriangle(IntegerRows& basis, ProgressMeter& progress);

// The lattice of the integer vectors that satisfy some homogeneous congruences.
// Its basis is in Hermite form: vector j starts at place j with
// a positive entry. That entry is mostly 1, so the basis is sparse.
class CongruenceLattice {
 public:
  CongruenceLattice(size_t dimension, mpz_class modulus,
                    ProgressMeter& progress);

  // Keeps the x with coefficients . x = 0. Returns whether that loses any.
  bool Require(const std::vector<mpz_class>& coefficients) {
    return Require(coefficients, modulus_);
  }
  // The same, to a modulus of its own.
  bool Require(const std::vector<mpz_class>& coefficients,
               const mpz_class& modulus);

  // The product of the pivots.
  mpz_class Index() const;
  const IntegerRows& basis();

 private:
  void Shorten(size_t first, IntegerRow& x);

  const mpz_class modulus_;
  mpz_class exponent_;  // This multiple of any vector is in the lattice.
  bool is_reduced_ = true;
  IntegerRows basis_;
  ProgressMeter& progress_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_INTEGER_CONGRUENCES_H_
