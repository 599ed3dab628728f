#ifndef LACUNA_ELIMINATION_LU_PARTIAL_LU_H_
#define LACUNA_ELIMINATION_LU_PARTIAL_LU_H_

#include <cstddef>
#include <cstdint>
#include <memory>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/elimination/lu/reduction.h"
#include "lacuna/field/dense/dense_lu.h"

namespace lacuna::internal {

// Turns a solver of the Schur complement into one of the whole matrix.
std::unique_ptr<InnerSolver> SolverAroundCore(
    const Reduction& reduction, std::unique_ptr<InnerSolver> core);

// Turns a dependency in the Schur complement into one in the whole matrix.
ColumnDependency DependencyAroundCore(const Reduction& reduction,
                                      const ColumnDependency& core);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_PARTIAL_LU_H_
