#ifndef LACUNA_SOLVER_INVERSE_H_
#define LACUNA_SOLVER_INVERSE_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/solver/options.h"

namespace lacuna {

// The inverse of a square matrix, or with options.entries those rows of it, at
// the cost of a solve each. It is proved, and the options are as for Solve,
// except that the first member of a team does all the work.
// Fails: InvalidArgument if `a` is not square, and FailedPrecondition if it has
// no inverse; otherwise as Solve does.
absl::StatusOr<Solution> Inverse(const RationalMatrix& a,
                                 const SolveOptions& options = {},
                                 SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_SOLVER_INVERSE_H_
