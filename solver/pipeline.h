#ifndef LACUNA_SOLVER_PIPELINE_H_
#define LACUNA_SOLVER_PIPELINE_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/planner/dispatcher.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// Solve, with the settings that are not public. With a team, it is SolveAsTeam.
absl::StatusOr<Solution> SolveTuned(const RationalMatrix& a,
                                    const RationalMatrix& b,
                                    const SolveOptions& options,
                                    const Tuning& tuning, SolveStats& stats);

// Keeps only `entries` of each column, unless there are none.
Solution Selected(size_t rows, std::vector<FractionVector> x,
                  const std::vector<size_t>& entries);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_PIPELINE_H_
