// Matrices in one parameter, multiplied out.

#ifndef LACUNA_PARAMETRIC_FUNCTIONS_POLYNOMIAL_MATRIX_H_
#define LACUNA_PARAMETRIC_FUNCTIONS_POLYNOMIAL_MATRIX_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "lacuna/blackbox/stored/expression_table.h"
#include "lacuna/polymatrix/polynomial_ring.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Over the integers, or modulo the call's prime.
PolynomialRing RingOf(const Context& context);

// Each expression that `a` uses, as a quotient that need not be in lowest
// terms. Ends the call if one divides by zero. Requires: one parameter.
std::vector<RationalFunction> MultipliedOut(const ExpressionMatrix& a,
                                            const PolynomialRing& ring,
                                            Context& context);

// The matrix with each row multiplied by a common denominator.
struct PolynomialMatrix {
  // It borrows `a`.
  PolynomialMatrix(const ExpressionMatrix& a, const PolynomialRing& ring,
                   Context& context);

  const Pattern& pattern;
  std::vector<IntegerPolynomial> polynomials;
  std::vector<uint32_t> polynomial_of;  // For each entry.
};

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_FUNCTIONS_POLYNOMIAL_MATRIX_H_
