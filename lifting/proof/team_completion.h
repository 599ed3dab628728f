#ifndef LACUNA_LIFTING_PROOF_TEAM_COMPLETION_H_
#define LACUNA_LIFTING_PROOF_TEAM_COMPLETION_H_

// Substitution is many times cheaper than reconstruction, but takes the whole
// core. So the members of a small team reconstruct a share of the core each,
// and all find the other unknowns from it.

#include <gmpxx.h>

#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Whether that takes little more of a member's memory than its share of the
// factors and of all digits would. All members get the same answer.
bool TeamShouldComplete(const LiftingTask& task, Team& team);

// Turns this member's share of the core's unknowns into its share of all, for
// the first right-hand side. Returns, on all members, whether a x = b.
// Requires: the same `common` on each, a multiple of the denominators in x.
bool CompleteAsTeam(const LiftingTask& task, const mpz_class& common,
                    FractionVector& x, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_TEAM_COMPLETION_H_
