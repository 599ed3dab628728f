#ifndef LACUNA_PLANNER_PLANNER_H_
#define LACUNA_PLANNER_PLANNER_H_

#include "lacuna/field/kernels/machine_profile.h"
#include "lacuna/planner/plan.h"

namespace lacuna::internal {

// Asks each method that the request allows for its bids, and returns the
// quickest plan that fits the context's memory, or else the smallest. It tries
// sparse elimination over `field` to see what that leaves. A method that is
// asked for by name, but has no plan at all for this matrix, means
// Method::kAuto.
Plan PlanBlock(const LiftingTask& task, const PlanRequest& request,
               const PrimeField& field, const MachineProfile& machine,
               Context& context);

// This machine, with as many cores as the context has threads.
MachineProfile ProfileOf(const Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_PLANNER_H_
