#ifndef LACUNA_ELIMINATION_INTEGER_RING_ECHELON_H_
#define LACUNA_ELIMINATION_INTEGER_RING_ECHELON_H_

// Linear algebra modulo a number that is not prime, and is never factored.
// Pivots that are units do the bulk, as in a field. What they leave is mostly
// tiny, and is taken as congruences over the integers.

#include <gmpxx.h>

#include <optional>

#include "lacuna/elimination/echelon/sparse_echelon.h"
#include "lacuna/elimination/integer/operations.h"

namespace lacuna::internal {

class RingEchelon {
 public:
  // The last `sides` columns are right-hand sides. It borrows the ring.
  RingEchelon(const PackedField& ring, SharedResidues a, size_t sides,
              const MinorLimits& limits, Context& context);

  // Generators of the kernel, in Howell form on the columns that have no unit
  // pivot, with the sides first: so generator s is 1 in side s, and 0 in the
  // others, if any kernel vector is.
  size_t generators() const { return weights_.size(); }
  // Some of them, as columns.
  PackedMatrix Generators(size_t first, size_t count);
  // Whether side s is a combination of the columns before the sides. If all
  // earlier ones are too, generator s shows it.
  bool IsSolvable(size_t side) const;

  // For a square matrix with no sides: its determinant is `factor` times that
  // of the square matrix `rest`.
  struct Determinant {
    mpz_class factor;
    RationalMatrix rest;
  };
  static Determinant ReduceDeterminant(const PackedField& ring,
                                       SharedResidues a,
                                       const MinorLimits& limits,
                                       Context& context);

 private:
  const size_t sides_;
  Context& context_;
  SparseEchelon echelon_;
  IntegerRows weights_;  // Of each generator, by column of the matrix.
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_INTEGER_RING_ECHELON_H_
