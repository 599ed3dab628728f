#ifndef LACUNA_PLANNER_BIDS_H_
#define LACUNA_PLANNER_BIDS_H_

#include <optional>
#include <utility>

#include "absl/functional/function_ref.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/solve_method.h"

namespace lacuna::internal {

// What a method's estimate may look at, and where it offers its plans. It keeps
// the quickest that fits the memory, or else the smallest.
class Bids {
 public:
  Bids(const LiftingTask& task, const PlanRequest& request,
       const MachineProfile& machine, Context& context);

  const LiftingTask& task() const { return task_; }
  const PlanRequest& request() const { return request_; }
  // For one lifting of the task's own columns.
  const CostModel& model() const { return model_; }
  Context& context() { return context_; }
  // What the tearing leaves, or the reduction that is being tried.
  const ReductionShape& shape() const { return shape_; }
  // Whether the caller asked for the bidder by name.
  bool by_name() const { return request_.method != Method::kAuto; }
  Plan& best() { return best_; }

  // Requires: plan.nanoseconds is set.
  void Offer(Plan plan, const InnerCost& cost) {
    Offer(std::move(plan), cost, model_);
  }

  // Offers p-adic lifting around an inner solver of that cost, alone and with
  // auxiliary sides.
  void OfferLifting(const Plan& plan,
                    absl::FunctionRef<InnerCost(const CostModel&)> cost);

  // For the planner. Returns whether the method made the best offer so far.
  bool Ask(const SolveMethod& method, const ReductionShape& shape);

 private:
  void Offer(Plan plan, const InnerCost& cost, const CostModel& model);
  bool RowsDiffer();

  const LiftingTask& task_;
  const PlanRequest& request_;
  const CostModel model_;
  Context& context_;
  const bool may_take_sides_;
  const SolveMethod* bidder_ = nullptr;
  ReductionShape shape_;
  std::optional<bool> rows_differ_;
  Plan best_{.nanoseconds = INFINITY, .bytes = INFINITY, .fits = false};
  bool taken_ = false;
};

// The search for a better plan stops at this share of the best time found.
inline constexpr double kSearchShare = 0.3;

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_BIDS_H_
