#ifndef LACUNA_LIFTING_PADIC_TEAM_LIFTING_H_
#define LACUNA_LIFTING_PADIC_TEAM_LIFTING_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/runtime/random.h"
#include "lacuna/runtime/team.h"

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

#endif  // LACUNA_LIFTING_PADIC_TEAM_LIFTING_H_
