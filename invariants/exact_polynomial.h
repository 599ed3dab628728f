// The polynomials of a square matrix over the rationals, as primitive integer
// polynomials. Each part gets only the primes that its own polynomial needs.

#ifndef LACUNA_INVARIANTS_EXACT_POLYNOMIAL_H_
#define LACUNA_INVARIANTS_EXACT_POLYNOMIAL_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/polymatrix/integer_polynomial.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

IntegerPolynomial ExactCharacteristic(const RationalMatrix& a,
                                      Context& context);

Probable<IntegerPolynomial> ExactMinimal(const RationalMatrix& a,
                                         Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_EXACT_POLYNOMIAL_H_
