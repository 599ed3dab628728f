#include "lacuna/solver/solver.h"

#include "lacuna/solver/solve_call.h"

namespace lacuna {

absl::StatusOr<Solution> Solve(const RationalMatrix& a, const RationalMatrix& b,
                               const SolveOptions& options, SolveStats* stats) {
  return internal::SolveWithSwitches(a, b, options, {}, stats);
}

}  // namespace lacuna
