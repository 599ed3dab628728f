#include "lacuna/planner/planner.h"

#include "lacuna/planner/bids.h"
#include "lacuna/planner/methods/all.h"

namespace lacuna::internal {
namespace {

// A core this close to the whole leaves nothing for Markowitz pivots to gain.
constexpr double kNearlyDense = 0.9;
// A reduction is priced when its entries pass their minimum by this factor, and
// then whenever they have grown by the second.
constexpr double kFirstGrowth = 1.15;
constexpr double kLaterGrowth = 1.6;
// Gains shrink from one reduction to the next, so the search ends with the
// first that does not cut the time to this share.
constexpr double kWorthwhileShare = 0.93;
// What is left counts as dense from this share and size on.
constexpr double kDenseShare = 0.25;
constexpr double kMinDenseSize = 80;
// A term of Markowitz's, in its row and its column, and the reduction's copy.
constexpr double kMarkowitzTermBytes = 48;

class Planner {
 public:
  Planner(const LiftingTask& task, const PlanRequest& request,
          const MachineProfile& machine, Context& context)
      : task_(task),
        request_(request),
        bids_(task, request, machine, context) {}

  Plan Run(const PrimeField& field) && {
    const size_t n = task_.a.rows(), core = task_.tearing.core_size();
    const ReductionShape torn{
        .size = n, .torn_terms = task_.a.entries(), .core_size = core};
    AskAll(SolveMethod::Basis::kTask, torn);
    if (core < n || !bids_.best().fits) {
      AskAll(SolveMethod::Basis::kReduction, torn);
      // The best plan so far stands if the search outgrows the memory.
      if (core < kNearlyDense * n && wants_fill_)
        IfItFits([&] {
          SearchMarkowitz(field);
          return true;
        });
    }
    AskAll(SolveMethod::Basis::kBestSoFar, torn);
    return std::move(bids_.best());
  }

 private:
  // Returns whether any made the best offer so far.
  bool AskAll(SolveMethod::Basis basis, const ReductionShape& shape) {
    bool taken = false;
    for (const SolveMethod* method : AllMethods()) {
      if (method->basis != basis ||
          (bids_.by_name() && method->method != request_.method) ||
          (request_.needs_factors && method->factor == nullptr) ||
          (request_.needs_elimination && !method->eliminates))
        continue;
      wants_fill_ |=
          basis == SolveMethod::Basis::kReduction && method->takes_fill;
      taken |= bids_.Ask(*method, shape);
    }
    return taken;
  }

  // Whether what is left is so full that dense code finishes it much faster.
  bool IsDense(const Reducer& reducer) const {
    const double left = task_.a.rows() - reducer.pivots();
    return left > kMinDenseSize &&
           reducer.entries_left() > kDenseShare * left * left;
  }

  void SearchMarkowitz(const PrimeField& field) {
    const CostModel& model = bids_.model();
    Context& context = bids_.context();
    Plan& best = bids_.best();
    // No reduction can do better than one with no fill and no core.
    const size_t n = task_.a.rows();
    const ReductionShape ideal{
        .size = n, .markowitz_pivots = n, .markowitz_terms = task_.a.entries()};
    const InnerCost passes = model.SparsePasses(ideal);
    const double floor =
        std::min(model.Lifting(passes, true),
                 model.Lifting(passes, false) + model.Markowitz(ideal));
    if (best.fits && floor + model.Markowitz(ideal) >= best.nanoseconds) return;

    Reducer reducer(field, task_.a, context.pool);
    Stage stage(context.progress, "ordering", 0.1);
    double least = task_.a.entries(), growth = kFirstGrowth;
    for (bool more = true; more;) {
      if (!context.memory.Allows(kMarkowitzTermBytes *
                                 (growth * least + task_.a.entries())))
        return;
      bool affordable = true;
      while (affordable && !IsDense(reducer) &&
             reducer.entries_left() <= growth * least + 100 &&
             (more = reducer.Step())) {
        stage.Report(reducer.pivots(), n);
        least = std::min<double>(least, reducer.entries_left());
        affordable = 2.5 * reducer.work() < kSearchShare * best.nanoseconds;
      }
      Reduction reduction = reducer.Current(task_.tearing);
      const double before = best.nanoseconds;
      if (!AskAll(SolveMethod::Basis::kReduction, reduction.shape)) return;
      best.reduction = std::move(reduction);
      if (!affordable || IsDense(reducer) ||
          best.nanoseconds > kWorthwhileShare * before)
        return;
      least = reducer.entries_left();
      growth = kLaterGrowth;
    }
  }

  const LiftingTask& task_;
  const PlanRequest& request_;
  Bids bids_;
  bool wants_fill_ = false;
};

}  // namespace

Plan PlanBlock(const LiftingTask& task, const PlanRequest& request,
               const PrimeField& field, const MachineProfile& machine,
               Context& context) {
  Plan plan = Planner(task, request, machine, context).Run(field);
  if (plan.bytes < INFINITY || request.method == Method::kAuto) return plan;
  PlanRequest any = request;
  any.method = Method::kAuto;
  return Planner(task, any, machine, context).Run(field);
}

MachineProfile ProfileOf(const Context& context) {
  MachineProfile machine = ThisMachine();
  machine.cores = context.pool.threads();
  return machine;
}

}  // namespace lacuna::internal
