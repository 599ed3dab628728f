// Exact refinement of floating-point solves.

#include "lacuna/lifting/numeric/numeric_lifting.h"
#include "lacuna/planner/bids.h"

namespace lacuna::internal {
namespace {

// Of finding out whether iteration converges.
constexpr double kProbeEntryNanoseconds = 40;
constexpr double kProbeStartNanoseconds = 300'000;

// Factoring in doubles costs as much as factoring mod p, and gains fewer bits
// per byte read. So refinement wins only where it needs no factors at all:
// neither to solve, nor to prove the matrix regular.
std::unique_ptr<NumericSystem> ProbeIteration(Bids& bids) {
  const LiftingTask& task = bids.task();
  const Plan& best = bids.best();
  const double probe =
      kProbeEntryNanoseconds * task.a.entries() + kProbeStartNanoseconds;
  if (best.fits && probe > kSearchShare * best.nanoseconds) return nullptr;
  const double spare = best.nanoseconds - bids.model().Refinement(probe, 0);
  const double bits =
      bids.model().LiftedBits() * std::max<size_t>(task.b.size(), 1);
  return NumericSystem::IfIterationBeats(
      task.a, best.fits ? spare / bits : INFINITY, bids.context().pool);
}

void Estimate(Bids& bids) {
  Context& context = bids.context();
  std::unique_ptr<NumericSystem> system =
      bids.by_name() ? NumericSystem::WithBestSolver(
                           bids.task().a, bids.model().LiftedBits(),
                           context.memory.left(), context.pool)
                     : ProbeIteration(bids);
  if (system == nullptr) return;
  const InnerCost cost{.bytes = system->bytes()};
  const double nanoseconds =
      bids.model().Refinement(0, system->bit_nanoseconds());
  bids.Offer({.shape = bids.shape(),
              .nanoseconds = nanoseconds,
              .numeric = std::move(system)},
             cost);
}

Outcome<Columns> Solve(const LiftingTask& task, Plan& plan, Context& context) {
  return LiftNumerically(task, *plan.numeric, context);
}

// Refinement also converges on a singular matrix with a consistent b.
bool MissesSingularity(const Plan& plan) { return !plan.numeric->dominance(); }

}  // namespace

extern const SolveMethod kNumeric{.method = Method::kNumeric,
                                  .basis = SolveMethod::Basis::kBestSoFar,
                                  .estimate = Estimate,
                                  .solve = Solve,
                                  .misses_singularity = MissesSingularity};

}  // namespace lacuna::internal
