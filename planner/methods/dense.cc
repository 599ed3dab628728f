// Lifting around a dense LU of the whole block.

#include <cstddef>
#include <optional>

#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/field/dense/saved_set_up.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/field/random_primes.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/planner/bids.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/plan.h"
#include "lacuna/planner/solve_method.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/method.h"

namespace lacuna::internal {
namespace {

void Estimate(Bids& bids) {
  const size_t n = bids.shape().size;
  for (const PrimeWidth width : {PrimeWidth::k30Bits, PrimeWidth::k60Bits}) {
    bids.OfferLifting({.width = width, .shape = {.size = n, .core_size = n}},
                      [&](const CostModel& model) {
                        return model.DenseLu(n, width == PrimeWidth::k30Bits) +
                               InnerCost{.setup = 1.0 * n * n};
                      });
  }
}

std::optional<Factorization> Factor(const LiftingTask& task, Plan&,
                                    const PrimeField& field, SavedSetUp* saved,
                                    Context& context) {
  return FactorDense(field, task.a, context, task.denominators, saved);
}

}  // namespace

extern const SolveMethod kDense{.method = Method::kDense,
                                .basis = SolveMethod::Basis::kTask,
                                .estimate = Estimate,
                                .factor = Factor,
                                .eliminates = true};

}  // namespace lacuna::internal
