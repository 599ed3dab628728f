// Lifting around Wiedemann's method on the core: slow, but in linear memory.

#include <cmath>
#include <optional>
#include <utility>

#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/elimination/lu/reduction.h"
#include "lacuna/field/dense/saved_set_up.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/krylov/scalar/wiedemann_solver.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/planner/bids.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/methods/reduced.h"
#include "lacuna/planner/plan.h"
#include "lacuna/planner/solve_method.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/method.h"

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
