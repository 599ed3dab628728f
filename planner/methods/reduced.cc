#include "lacuna/planner/methods/reduced.h"

#include "lacuna/elimination/lu/partial_lu.h"
#include "lacuna/elimination/lu/schur_complement.h"

namespace lacuna::internal {

Reduction TakeReduction(const LiftingTask& task, Plan& plan,
                        const PrimeField& field, Context& context) {
  if (std::optional<Reduction> own =
          std::exchange(plan.reduction, std::nullopt))
    return *std::move(own);
  Reducer reducer(field, task.a, context.pool);
  while (reducer.pivots() < plan.shape.markowitz_pivots && reducer.Step())
    context.progress.Poll();
  return reducer.Current(task.tearing);
}

std::optional<ReductionShape> ShapeToProject(Bids& bids) {
  // Below this, a core's LU is several times faster than any projection.
  constexpr size_t kMinProjectedCore = 1000;
  ReductionShape shape = bids.shape();
  if (!bids.by_name() && bids.best().fits &&
      shape.core_size < kMinProjectedCore)
    return std::nullopt;
  if (shape.core_size > 0) return shape;
  if (shape.markowitz_pivots > 0) return std::nullopt;
  shape.core_size = shape.size;  // Nothing else is left to project.
  return shape;
}

std::optional<Factorization> AroundCore(
    Reduction reduction, const PrimeField& field,
    absl::FunctionRef<
        std::unique_ptr<InnerSolver>(std::unique_ptr<LaneOperator<uint32_t>>)>
        solver) {
  if (reduction.shape.core_size == 0) {
    reduction.shape.core_size = reduction.rest.rows();
    reduction.tearing = Tearing::Whole(reduction.rest.rows());
  }
  auto schur = SchurOperator(field, reduction.rest, reduction.tearing);
  std::unique_ptr<InnerSolver> core = solver(std::move(schur));
  if (core == nullptr) return std::nullopt;
  return SolverAroundCore(reduction, std::move(core));
}

}  // namespace lacuna::internal
