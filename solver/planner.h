#ifndef LACUNA_SOLVER_PLANNER_H_
#define LACUNA_SOLVER_PLANNER_H_

#include <cstddef>
#include <optional>

#include "lacuna/elimination/reduction.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// How to solve one block.
struct Plan {
  Method method = Method::kRational;
  bool narrow = true;
  ReductionShape shape = {};
  double nanoseconds = 0;
  double bytes = 0;
  // The planner's own reduction of that shape, which a solve may go on with.
  std::optional<Reduction> reduction = std::nullopt;
};

// Picks the cheapest plan for options.method, or over all methods for kAuto. It
// tries sparse elimination over `field` to see what that leaves.
Plan PlanBlock(const LiftingTask& task, const SolveOptions& options,
               const PrimeField& field, int threads);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_PLANNER_H_
