#ifndef LACUNA_SOLVER_SOLVER_H_
#define LACUNA_SOLVER_SOLVER_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/lifting/solution.h"
#include "lacuna/solver/options.h"

namespace lacuna {

// Returns the one x with a * x = b, exact and proved. Each column of b is a
// right-hand side. Calls on different threads are independent.
// Fails: InvalidArgument unless `a` is square, b has as many rows and the
// options are in range, or if a modulus is no prime or divides a denominator.
// FailedPrecondition if `a` is singular, which is proved too. ResourceExhausted
// if no method fits options.memory.
absl::StatusOr<Solution> Solve(const RationalMatrix& a, const RationalMatrix& b,
                               const SolveOptions& options = {},
                               SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_SOLVER_SOLVER_H_
