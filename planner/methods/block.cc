// Lifting around sparse block projections of the core.

#include "lacuna/krylov/block/block_cost.h"
#include "lacuna/krylov/block/block_solver.h"
#include "lacuna/planner/methods/reduced.h"

namespace lacuna::internal {
namespace {

InnerCost Cost(const CostModel& model, const ReductionShape& shape,
               size_t block_size) {
  const BlockProjectionCost cost =
      EstimateBlockProjection(shape.core_size, block_size, SchurProduct(shape),
                              model.machine(), model.columns());
  return model.SparsePasses(shape) +
         InnerCost{
             .setup = cost.setup + kPreparedTermNanoseconds * shape.torn_terms,
             .step = cost.step,
             .bytes = cost.bytes + 16.0 * shape.torn_terms,
             .setup_bytes = cost.bytes};
}

void Estimate(Bids& bids) {
  const std::optional<ReductionShape> projected = ShapeToProject(bids);
  if (!projected) return;
  const ReductionShape& shape = *projected;
  const size_t asked = std::min(bids.request().block_size, shape.core_size);
  for (const size_t block_size :
       asked > 0 ? std::vector{asked} : CandidateBlockSizes(shape.core_size))
    bids.OfferLifting(
        {.shape = shape, .block_size = block_size},
        [&](const CostModel& model) { return Cost(model, shape, block_size); });
}

std::optional<Factorization> Factor(const LiftingTask& task, Plan& plan,
                                    const PrimeField& field, SavedSetUp* saved,
                                    Context& context) {
  return AroundCore(
      TakeReduction(task, plan, field, context), field, [&](auto core) {
        return ProjectBlocks(field, std::move(core),
                             {.block_size = plan.block_size, .saved = saved},
                             context);
      });
}

}  // namespace

extern const SolveMethod kBlock{.method = Method::kBlock,
                                .basis = SolveMethod::Basis::kReduction,
                                .estimate = Estimate,
                                .factor = Factor};

}  // namespace lacuna::internal
