#ifndef LACUNA_INTEGER_INTEGER_SOLVE_H_
#define LACUNA_INTEGER_INTEGER_SOLVE_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/planner/job.h"

namespace lacuna::internal {

// Peels the system, solves its core, and checks what it returns against the
// system as given. It sets the job's stats as SolveInteger describes.
absl::StatusOr<Columns> FindIntegerSolution(const RationalMatrix& a,
                                            const RationalMatrix& b, Job& job);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_INTEGER_SOLVE_H_
