#ifndef LACUNA_SOLVER_COMPOSITE_H_
#define LACUNA_SOLVER_COMPOSITE_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/context.h"
#include "lacuna/solver/solved.h"

namespace lacuna::internal {

// Solves a system of any shape modulo the context's modulus, which is not a
// prime. It sets the statistics' `unique`, or else their certificate. Both a
// solution and a certificate are multiplied out.
Solved SolveModuloComposite(const RationalMatrix& a, const RationalMatrix& b,
                            Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_COMPOSITE_H_
