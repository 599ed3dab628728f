#ifndef LACUNA_INVARIANTS_MODULAR_DETERMINANT_H_
#define LACUNA_INVARIANTS_MODULAR_DETERMINANT_H_

#include <gmpxx.h>

#include <cstddef>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

struct ModularDeterminant {
  mpz_class value;  // In [0, p), and proved.
  // As in Minor.
  size_t dense_rank = 0;
  double nanoseconds = 0;
};

// Of a square matrix that is best taken whole: by elimination, or by a Krylov
// method where that has no room. Requires: a prime that divides no denominator.
ModularDeterminant DeterminantModulo(const RationalMatrix& a,
                                     const mpz_class& modulus,
                                     Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_MODULAR_DETERMINANT_H_
