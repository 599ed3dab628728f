#ifndef LACUNA_INTEGER_INTEGER_SOLVE_H_
#define LACUNA_INTEGER_INTEGER_SOLVE_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/context.h"
#include "lacuna/solver/solved.h"

namespace lacuna::internal {

// Unless the system is regular, peels it, solves its core, and checks what it
// returns against the system as given. It sets the statistics as SolveInteger
// describes. Where there are solutions, but only in fractions, it ends the call
// with FailedPrecondition.
Solved FindIntegerSolution(const RationalMatrix& a, const RationalMatrix& b,
                           Context& context, bool needs_certificate = true);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_INTEGER_SOLVE_H_
