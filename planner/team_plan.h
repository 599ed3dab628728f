#ifndef LACUNA_PLANNER_TEAM_PLAN_H_
#define LACUNA_PLANNER_TEAM_PLAN_H_

#include <optional>

#include "lacuna/planner/plan.h"

namespace lacuna::internal {

// A team lifts a block in one of two ways. With a prime for each member, each
// repeats the set-up and holds all factors, but the steps need no messages.
// With a distributed core, there is one prime, and each member computes and
// holds a share of the factors. All members call these, and get one answer.

// A quick test, before any plan: false rules a distributed core out.
bool MayDistribute(const LiftingTask& task, Context& context);

// The task as one member sees it, if each has a prime.
LiftingTask WithShareOfDigits(LiftingTask task, const Team& team);

// A plan with a distributed core, if that is the better way, or the way of a
// run that is resumed. Its bytes are one member's. `by_primes` is the plan for
// WithShareOfDigits, over the first member's prime, and gives up its reduction.
std::optional<Plan> DistributedPlan(const LiftingTask& task, Plan& by_primes,
                                    Context& context);

// Whether one process, with a method that has no factors to share out, would
// beat the team's plan.
bool IsQuickerAlone(const LiftingTask& task, const Plan& plan,
                    Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_TEAM_PLAN_H_
