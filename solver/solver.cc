#include "lacuna/solver/solver.h"

#include "lacuna/solver/pipeline.h"

namespace lacuna {

absl::StatusOr<Solution> Solve(const RationalMatrix& a, const RationalMatrix& b,
                               const SolveOptions& options, SolveStats* stats) {
  SolveStats unused;
  return internal::SolveTuned(a, b, options, {},
                              stats != nullptr ? *stats : unused);
}

}  // namespace lacuna
