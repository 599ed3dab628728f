#ifndef LACUNA_SOLVER_GENERAL_KRYLOV_H_
#define LACUNA_SOLVER_GENERAL_KRYLOV_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/krylov/options.h"
#include "lacuna/planner/job.h"

namespace lacuna::internal {

// SolveGeneral modulo the job's prime, in linear memory.
absl::StatusOr<Columns> SolveGeneralByKrylov(const RationalMatrix& a,
                                             const RationalMatrix& b,
                                             bool singular, Job& job);

// The job's settings, with a new seed each time.
KrylovOptions KrylovOptionsOf(Job& job);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_GENERAL_KRYLOV_H_
