#ifndef LACUNA_PARAMETRIC_FUNCTIONS_EXACT_PRODUCT_H_
#define LACUNA_PARAMETRIC_FUNCTIONS_EXACT_PRODUCT_H_

#include <cstddef>
#include <optional>
#include <utility>

#include "lacuna/blackbox/function_matrix.h"
#include "lacuna/parametric/functions/polynomial_matrix.h"

namespace lacuna::internal {

// The first row and column in which a * x is not zero, if there is one. It
// multiplies exactly. The entries of x need not be in lowest terms.
std::optional<std::pair<size_t, size_t>> NonzeroOfProduct(
    const PolynomialMatrix& a, const FunctionMatrix& x,
    const PolynomialRing& ring, Context& context);

// The same for A x - B, where `system` is [A | B].
std::optional<std::pair<size_t, size_t>> NonzeroOfResidual(
    const PolynomialMatrix& system, FunctionMatrix x,
    const PolynomialRing& ring, Context& context);

// Multiplies each row, or each column, by its least common denominator.
void ClearDenominators(FunctionMatrix& a, bool of_rows,
                       const PolynomialRing& ring);

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_FUNCTIONS_EXACT_PRODUCT_H_
