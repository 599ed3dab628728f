// The polynomials of a square matrix modulo a prime that divides no
// denominator. A team deals out the parts, and every member gets the result.

#ifndef LACUNA_INVARIANTS_MODULAR_POLYNOMIAL_H_
#define LACUNA_INVARIANTS_MODULAR_POLYNOMIAL_H_

#include <gmpxx.h>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/polymatrix/integer_polynomial.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

IntegerPolynomial CharacteristicModulo(const RationalMatrix& a,
                                       const mpz_class& prime,
                                       Context& context);

// It always divides the true one. If it is not proved, it errs with probability
// below 2^-error_bits.
Probable<IntegerPolynomial> MinimalModulo(const RationalMatrix& a,
                                          const mpz_class& prime,
                                          int error_bits, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_MODULAR_POLYNOMIAL_H_
