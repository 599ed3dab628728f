// Lifting around a dense LU of the whole block.

#include "lacuna/planner/bids.h"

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

std::unique_ptr<InnerSolver> FactorAsTeam(const LiftingTask& task, Plan&,
                                          const PrimeField& field,
                                          Context& context) {
  return FactorDenseAsTeam(field, task.a, context);
}

}  // namespace

extern const SolveMethod kDense{.method = Method::kDense,
                                .basis = SolveMethod::Basis::kTask,
                                .estimate = Estimate,
                                .factor = Factor,
                                .eliminates = true,
                                .factor_as_team = FactorAsTeam};

}  // namespace lacuna::internal
