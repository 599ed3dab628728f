#ifndef LACUNA_SOLVER_SOLVER_H_
#define LACUNA_SOLVER_SOLVER_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/solver/options.h"

namespace lacuna {

// Returns an x with a * x = b, exact and proved, for `a` of any shape and rank.
// Each column of b is a right-hand side. If there are many solutions,
// stats->unique is false, and the one returned has at most rank(a) nonzeros a
// column unless options.min_norm is set or a black-box method served. Calls on
// different threads are independent. Fails: InvalidArgument unless b has as
// many rows as `a` and the options are in range, or if a modulus is no prime or
// divides a denominator. FailedPrecondition if there is no solution, which
// stats->certificate proves. ResourceExhausted if no method fits
// options.memory. Cancelled.
absl::StatusOr<Solution> Solve(const RationalMatrix& a, const RationalMatrix& b,
                               const SolveOptions& options = {},
                               SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_SOLVER_SOLVER_H_
