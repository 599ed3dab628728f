#ifndef LACUNA_LIFTING_PADIC_COMPANION_LIFTING_H_
#define LACUNA_LIFTING_PADIC_COMPANION_LIFTING_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/lifting/padic/companions.h"
#include "lacuna/lifting/padic/team_primes.h"
#include "lacuna/runtime/random.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// As LiftPadic, or in a team as LiftAsTeam, but with companions: those of the
// task's checkpoint, or else the planned ones. Returns nothing if there are
// none, or if they do not lead to the solution. One of those two must then find
// it.
std::optional<std::vector<FractionVector>> LiftWithCompanions(
    const LiftingTask& task, Companions planned, InnerSolver& inner,
    const TeamPrimes& members, Random& random, ThreadPool& pool, size_t& steps);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_COMPANION_LIFTING_H_
