#ifndef LACUNA_LIFTING_TEAM_LIFTING_H_
#define LACUNA_LIFTING_TEAM_LIFTING_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/elimination/fraction_vector.h"
#include "lacuna/field/random.h"
#include "lacuna/field/team.h"
#include "lacuna/lifting/lifting_task.h"

namespace lacuna::internal {

// Lifting by a team, in which member k has primes[k]. Each lifts all unknowns
// to its share of the precision, and then gets the whole precision of its share
// of the unknowns. It returns those, proved, and zeros for the others.
// Requires: the same task and the same state of `random` on every member.
absl::StatusOr<std::vector<FractionVector>> LiftAsTeam(
    const LiftingTask& task, InnerSolver& inner,
    const std::vector<uint64_t>& primes, Team& team, Random random,
    ThreadPool& pool, size_t& steps);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_TEAM_LIFTING_H_
