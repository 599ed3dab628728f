// Elimination in fractions, for small blocks and tiny cores.

#include "lacuna/planner/bids.h"

namespace lacuna::internal {
namespace {

// It pays for the determinant's size, where lifting pays only for the
// solution's. So past this size and time, it must promise this much more.
constexpr double kMaxSureSize = 100;
constexpr double kMaxSureNanoseconds = 2e6;
constexpr double kRisk = 10;

void Estimate(Bids& bids) {
  const CostModel& model = bids.model();
  const double n = bids.shape().size, k = bids.shape().core_size,
               columns = model.columns();
  const double d = model.denominator_bits(), h = model.numerator_bits();
  // Denominators change from row to row until the core is known.
  const double exploring =
      k * model.Substitution(d / 2) + columns * model.Substitution(h);
  const double core_bits = k == n ? d / 3 : d;
  const double nanoseconds =
      2 * exploring + columns * model.Substitution(h) +
      k * k * k * ProductOfIntegers(core_bits, core_bits) +
      columns * (3 * k * k + 20) * ProductOfIntegers(d, h);
  const bool risky =
      !bids.by_name() && n > kMaxSureSize && nanoseconds > kMaxSureNanoseconds;
  const double numbers = bids.by_name() ? n : n + k * k;
  bids.Offer(
      {.shape = bids.shape(),
       .nanoseconds = risky ? kRisk * nanoseconds : nanoseconds},
      {.bytes = numbers * (32 + bids.task().bounds.determinant_bits / 16)});
}

Outcome<Columns> Solve(const LiftingTask& task, Plan&, Context& context) {
  const Stage stage(context.progress, "eliminating", 0.9);
  return SolveInFractions(task.a, task.tearing, task.b, context);
}

}  // namespace

extern const SolveMethod kRational{.method = Method::kRational,
                                   .basis = SolveMethod::Basis::kTask,
                                   .estimate = Estimate,
                                   .solve = Solve};

}  // namespace lacuna::internal
