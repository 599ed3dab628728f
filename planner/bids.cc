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
  if (!plan.fits && plan.auxiliary.width * plan.primes > 1) return;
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
  // The numbers of columns that the kernels take with little waste.
  constexpr size_t kWidths[] = {2, 4, 6, 8, 12};
  // Auxiliary sides and further primes are wasted on a short solution, so they
  // must promise this much.
  constexpr double kAuxiliaryShare = 0.92;
  if (request_.width && plan.width != request_.width) return;
  const bool narrow = plan.width == PrimeWidth::k30Bits;
  const MachineProfile& machine = model_.machine();
  double alone = 0;
  const auto offer = [&](const StepShape& shape) {
    const CostModel model(task_, machine, shape);
    InnerCost inner = cost(model);
    const double nanoseconds = model.Lifting(inner, narrow);
    if (shape.width * shape.primes == 1) {
      alone = nanoseconds;
    } else {
      const bool wins = nanoseconds < kAuxiliaryShare * alone &&
                        (!best_.fits || nanoseconds < best_.nanoseconds);
      // Threads that each read all factors from memory would gain nothing.
      if (!wins ||
          (shape.groups > 1 &&
           shape.groups * inner.bytes > machine.last_level_bytes) ||
          (shape.width > 1 && !RowsDiffer()))
        return;
    }
    inner.bytes *= shape.primes;
    inner.setup_bytes *= shape.primes;
    Offer({.width = plan.width,
           .shape = plan.shape,
           .block_size = plan.block_size,
           .auxiliary = model.BestAuxiliarySides(inner, narrow),
           .primes = shape.primes,
           .nanoseconds = nanoseconds},
          inner, model);
  };
  offer({});
  const size_t cores = machine.cores;
  const bool forks = request_.may_fork && bidder_->eliminates &&
                     context_.checkpoint == nullptr && cores > 1;
  if (forks && !task_.b.empty() && task_.denominators == nullptr &&
      context_.team.size() == 1) {
    for (size_t primes = cores; primes > 1; primes /= 2)
      offer({.primes = primes});
  }
  if (!may_take_sides_) return;
  for (const size_t width : kWidths) {
    offer({.width = width});
    size_t groups = std::min(width, cores);
    while (width % groups != 0) --groups;
    if (forks && groups > 1) offer({.width = width, .groups = groups});
  }
}

bool Bids::RowsDiffer() {
  if (!rows_differ_) rows_differ_ = RowsLookDistinct(task_.a);
  return *rows_differ_;
}

}  // namespace lacuna::internal
