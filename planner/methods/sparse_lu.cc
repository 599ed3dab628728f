// Lifting around a reduction and a dense LU of its core.

#include "lacuna/field/kernels/costs.h"
#include "lacuna/planner/methods/reduced.h"

namespace lacuna::internal {
namespace {

InnerCost Cost(const CostModel& model, const ReductionShape& shape,
               bool narrow) {
  const double rows = shape.size - shape.markowitz_pivots;
  const double core_column =
      narrow ? 0.06 * shape.torn_terms + 0.2 * rows
             : kSparseTermNanoseconds * shape.torn_terms + 3 * rows;
  // The search has paid for the first narrow prime's pivots already.
  const double pivots =
      (!narrow || model.primes() > 1) && shape.markowitz_pivots > 0
          ? model.Markowitz(shape)
          : 0;
  return model.SparsePasses(shape) + model.DenseLu(shape.core_size, narrow) +
         InnerCost{.setup = model.SharedSetUp(core_column * shape.core_size) +
                            pivots};
}

void Estimate(Bids& bids) {
  for (const PrimeWidth width : {PrimeWidth::k30Bits, PrimeWidth::k60Bits}) {
    bids.OfferLifting(
        {.width = width, .shape = bids.shape()}, [&](const CostModel& model) {
          return Cost(model, bids.shape(), width == PrimeWidth::k30Bits);
        });
  }
}

std::optional<Factorization> Factor(const LiftingTask& task, Plan& plan,
                                    const PrimeField& field, SavedSetUp* saved,
                                    Context& context) {
  return FactorSparse(field, TakeReduction(task, plan, field, context), context,
                      saved);
}

std::unique_ptr<InnerSolver> FactorAsTeam(const LiftingTask& task, Plan& plan,
                                          const PrimeField& field,
                                          Context& context) {
  return FactorSparseAsTeam(field, TakeReduction(task, plan, field, context),
                            context);
}

}  // namespace

extern const SolveMethod kSparseLu{.method = Method::kSparseLu,
                                   .basis = SolveMethod::Basis::kReduction,
                                   .estimate = Estimate,
                                   .factor = Factor,
                                   .eliminates = true,
                                   .factor_as_team = FactorAsTeam};

}  // namespace lacuna::internal
