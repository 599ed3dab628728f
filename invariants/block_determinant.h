#ifndef LACUNA_INVARIANTS_BLOCK_DETERMINANT_H_
#define LACUNA_INVARIANTS_BLOCK_DETERMINANT_H_

#include <gmpxx.h>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// The denominator of a solution is most of the determinant (Abbott, Bronstein
// and Mulders, 1999), unless a `divisor` is known already. Chinese remaindering
// finds the cofactor: to Hadamard's bound, or until it has stood still so long
// that it is wrong with probability below 2^-error_bits.
Probable<mpz_class> BlockDeterminant(const IntegerMatrix& a, double error_bits,
                                     const mpz_class* divisor,
                                     Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_BLOCK_DETERMINANT_H_
