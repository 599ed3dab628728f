#include "lacuna/planner/bids.h"

namespace lacuna::internal {

Bids::Bids(const LiftingTask& task, const PlanRequest& request,
           const MachineProfile& machine, Context& context)
    : task_(task),
      request_(request),
      model_(task, machine),
      context_(context),
      may_take_sides_(MayTakeAuxiliarySides(task, context.switches)) {}

bool Bids::Ask(const SolveMethod& method, const ReductionShape& shape) {
  bidder_ = &method;
  shape_ = shape;
  taken_ = false;
  method.estimate(*this);
  return taken_;
}

void Bids::Offer(Plan plan, const InnerCost& cost, const CostModel& model) {
  MemoryBudget& memory = context_.memory;
  plan.method = bidder_->method;
  plan.working_bytes = cost.bytes;
  plan.set_up_bytes = cost.bytes + cost.setup_bytes;
  const auto peak = [&](double solution) {
    return std::max(plan.set_up_bytes, cost.bytes + solution);
  };
  plan.bytes = peak(model.SolutionBytes());
  plan.fits = memory.Allows(plan.bytes);
  if (!plan.fits && plan.auxiliary.width > 1) return;
  // The solution may be far smaller than its bound, so that alone rules out no
  // plan; lifting stops if the solution really outgrows the memory.
  plan.fits =
      plan.fits ||
      memory.Allows(peak(std::min(model.SolutionBytes(), memory.left() / 2)));
  const bool better = plan.fits != best_.fits ? plan.fits
                      : plan.fits ? plan.nanoseconds < best_.nanoseconds
                                  : plan.bytes < best_.bytes;
  if (better) best_ = std::move(plan);
  taken_ |= better;
}

void Bids::OfferLifting(const Plan& plan,
                        absl::FunctionRef<InnerCost(const CostModel&)> cost) {
  // The numbers of columns that the product kernel takes at once.
  constexpr int kWidths[] = {2, 4, 6};
  // Auxiliary sides are wasted on a short solution, so they must promise this
  // much.
  constexpr double kAuxiliaryShare = 0.92;
  if (request_.width && plan.width != request_.width) return;
  const bool narrow = plan.width == PrimeWidth::k30Bits;
  const MachineProfile& machine = model_.machine();
  double alone = 0;
  const auto offer = [&](size_t width, bool apart) {
    const CostModel model(task_, machine, width, apart);
    const InnerCost inner = cost(model);
    const double nanoseconds = model.Lifting(inner, narrow);
    if (width == 1) {
      alone = nanoseconds;
    } else {
      const bool wins = nanoseconds < kAuxiliaryShare * alone &&
                        (!best_.fits || nanoseconds < best_.nanoseconds);
      // Threads that each read all factors from memory would gain nothing.
      if (!wins || (apart && inner.bytes > machine.last_level_bytes) ||
          !RowsDiffer())
        return;
    }
    Offer({.width = plan.width,
           .shape = plan.shape,
           .block_size = plan.block_size,
           .auxiliary = model.BestAuxiliarySides(inner, narrow),
           .nanoseconds = nanoseconds},
          inner, model);
  };
  offer(1, /*apart=*/false);
  if (!may_take_sides_) return;
  const bool forks = request_.may_fork && bidder_->eliminates &&
                     context_.checkpoint == nullptr;
  for (const int width : kWidths) {
    offer(width, /*apart=*/false);
    if (forks && width <= machine.cores) offer(width, /*apart=*/true);
  }
}

bool Bids::RowsDiffer() {
  if (!rows_differ_) rows_differ_ = RowsLookDistinct(task_.a);
  return *rows_differ_;
}

}  // namespace lacuna::internal
