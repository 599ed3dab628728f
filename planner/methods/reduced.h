// What the methods that work on a Reduction's core share.

#ifndef LACUNA_PLANNER_METHODS_REDUCED_H_
#define LACUNA_PLANNER_METHODS_REDUCED_H_

#include <cstdint>
#include <memory>
#include <optional>

#include "absl/functional/function_ref.h"
#include "lacuna/blackbox/lane_operator.h"
#include "lacuna/planner/bids.h"

namespace lacuna::internal {

// The plan's own, which this uses up, or else a new one of its shape.
Reduction TakeReduction(const LiftingTask& task, Plan& plan,
                        const PrimeField& field, Context& context);

// The shape that a Krylov method would work on. Nothing if it should not bid.
std::optional<ReductionShape> ShapeToProject(Bids& bids);

// Builds a solver of the whole block around `solver` of the core's operator.
// Nothing if that returns null.
std::optional<Factorization> AroundCore(
    Reduction reduction, const PrimeField& field,
    absl::FunctionRef<
        std::unique_ptr<InnerSolver>(std::unique_ptr<LaneOperator<uint32_t>>)>
        solver);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_METHODS_REDUCED_H_
