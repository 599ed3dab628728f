// Lifting around Wiedemann's method on the core: slow, but in linear memory.

#include "lacuna/krylov/scalar/wiedemann_solver.h"
#include "lacuna/planner/methods/reduced.h"

namespace lacuna::internal {
namespace {

void Estimate(Bids& bids) {
  const std::optional<ReductionShape> shape = ShapeToProject(bids);
  if (!shape) return;
  const double step =
      shape->core_size * (SchurProduct(*shape) + 0.4 * shape->core_size);
  bids.OfferLifting(
      {.shape = *shape}, [&, &shape = *shape](const CostModel& model) {
        return model.SparsePasses(shape) +
               InnerCost{
                   .setup = 3 * step,
                   .step = std::ceil(model.columns() / model.machine().cores) *
                           step,
                   .bytes = 16.0 * shape.torn_terms};
      });
}

std::optional<Factorization> Factor(const LiftingTask& task, Plan& plan,
                                    const PrimeField& field, SavedSetUp*,
                                    Context& context) {
  return AroundCore(
      TakeReduction(task, plan, field, context), field, [&](auto core) {
        return MakeWiedemannSolver(field, std::move(core), context);
      });
}

}  // namespace

extern const SolveMethod kWiedemann{.method = Method::kWiedemann,
                                    .basis = SolveMethod::Basis::kReduction,
                                    .estimate = Estimate,
                                    .factor = Factor,
                                    .takes_fill = false};

}  // namespace lacuna::internal
