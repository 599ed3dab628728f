#ifndef LACUNA_ELIMINATION_LU_BIT_SOLVER_H_
#define LACUNA_ELIMINATION_LU_BIT_SOLVER_H_

#include <memory>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/stored/residue_matrix.h"
#include "lacuna/elimination/structure/tearing.h"

namespace lacuna::internal {

// Solves with the square Schur complement of a tearing modulo 2, by its inverse
// in bits. Null if it is singular.
std::unique_ptr<InnerSolver> InvertCoreInBits(const ResidueMatrix& a,
                                              const Tearing& tearing,
                                              ThreadPool& pool);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_BIT_SOLVER_H_
