#ifndef LACUNA_PLANNER_TEAM_SOLVE_H_
#define LACUNA_PLANNER_TEAM_SOLVE_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/planner/regular.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// Solves with tuning.team. Each member gets its share of the unknowns, and
// zeros for the others. Fails: Aborted, on every member, unless the system is
// regular and mostly one block that is lifted, with all unknowns wanted. One
// process then does as well.
absl::StatusOr<Columns> SolveAsTeam(const RationalMatrix& a,
                                    const RationalMatrix& b,
                                    const SolveOptions& options,
                                    const Tuning& tuning, SolveStats& stats);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_TEAM_SOLVE_H_
