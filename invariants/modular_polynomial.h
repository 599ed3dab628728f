#ifndef LACUNA_INVARIANTS_MODULAR_POLYNOMIAL_H_
#define LACUNA_INVARIANTS_MODULAR_POLYNOMIAL_H_

#include <gmpxx.h>

#include <vector>

#include "lacuna/elimination/structure/parts.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

enum class PolynomialKind { kMinimal, kCharacteristic };

// The parts from whose polynomials of that kind the matrix's follows.
Parts PolynomialParts(PolynomialKind kind, const RationalMatrix& a,
                      ProgressMeter& progress);

// That polynomial modulo a prime that divides no denominator. If it is not
// proved, it errs with probability below 2^-error_bits. A team deals out the
// parts, and every member gets the result.
Probable<std::vector<mpz_class>> ModularPolynomial(PolynomialKind kind,
                                                   const Parts& parts,
                                                   const mpz_class& modulus,
                                                   int error_bits,
                                                   Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_MODULAR_POLYNOMIAL_H_
