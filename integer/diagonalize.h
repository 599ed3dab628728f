#ifndef LACUNA_INTEGER_DIAGONALIZE_H_
#define LACUNA_INTEGER_DIAGONALIZE_H_

#include "lacuna/elimination/integer/peeling.h"

namespace lacuna::internal {

// Turns the core into pivots, by Hermite forms of its rows and columns in turn.
void DiagonalizeCore(Peeled& form, Context& context);

// The Smith form with its operations: no core, and each pivot divides the next.
// Pivots may be negative.
Peeled Diagonalize(const IntegerMatrix& a, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_DIAGONALIZE_H_
