#ifndef LACUNA_SOLVER_GENERAL_KRYLOV_H_
#define LACUNA_SOLVER_GENERAL_KRYLOV_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/context.h"
#include "lacuna/solver/solved.h"

namespace lacuna::internal {

// SolveGeneral modulo the context's prime, in linear memory.
Solved SolveGeneralByKrylov(const RationalMatrix& a, const RationalMatrix& b,
                            bool singular, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_GENERAL_KRYLOV_H_
