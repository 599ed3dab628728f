// The polynomials of a square integer matrix, taken whole, from their images
// modulo many primes.

#ifndef LACUNA_INVARIANTS_POLYNOMIAL_IMAGES_H_
#define LACUNA_INVARIANTS_POLYNOMIAL_IMAGES_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/polymatrix/integer_polynomial.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// A thin or tiny matrix needs no prime.
IntegerPolynomial CharacteristicOfPart(const RationalMatrix& a,
                                       Context& context);

Probable<IntegerPolynomial> MinimalByPrimes(const RationalMatrix& a,
                                            Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_POLYNOMIAL_IMAGES_H_
