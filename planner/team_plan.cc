#include "lacuna/planner/team_plan.h"

#include <cmath>

#include "lacuna/blackbox/stored/matrix_fingerprint.h"
#include "lacuna/field/dense/distributed_lu.h"
#include "lacuna/lifting/padic/residual.h"
#include "lacuna/planner/bids.h"
#include "lacuna/planner/methods/all.h"
#include "lacuna/planner/planner.h"
#include "lacuna/runtime/checkpoint/saved_choice.h"

namespace lacuna::internal {
namespace {

// A smaller core is factored in a few milliseconds, and takes under 2 MB.
constexpr size_t kMinCore = 640;

// Factors from this size on may be this much slower if distributed, as that
// also divides the memory.
constexpr double kLargeFactorsBytes = 32e6;
constexpr double kWorthOfMemory = 1.25;

// What a step spends on each digit outside the solver and the residual, from a
// profile at n = 10,000.
constexpr double kDigitNanoseconds = 5;

// One of the log N rounds of a sum over the team, and each residue in it.
// Measured with Open MPI in shared memory. Between machines, the round is a
// guess for a cluster's network.
constexpr double kLocalRoundNanoseconds = 300;
constexpr double kRemoteRoundNanoseconds = 10'000;
constexpr double kResidueNanoseconds = 4;

bool IsNarrow(const Plan& plan) { return plan.width == PrimeWidth::k30Bits; }

double Steps(const CostModel& model, const Plan& plan) {
  return plan.auxiliary.width > 1
             ? plan.auxiliary.LiftedBits(model.numerator_bits()) /
                   kNarrowPrimeBits
             : model.Steps(IsNarrow(plan));
}

// A plan's set-up and steps; its ending is about the same either way. The inner
// solver was planned for `machine`, but each member keeps the whole residual,
// with its own `threads`.
double SetUpAndStepsNanoseconds(const LiftingTask& task,
                                const MachineProfile& machine, int threads,
                                const Plan& plan) {
  const CostModel model(task, machine,
                        {plan.auxiliary.width, plan.auxiliary.threads});
  const double columns = 1.0 * plan.auxiliary.width * task.b.size();
  const double residual =
      Residual::Nanoseconds(task.a, task.bounds.row_sum_bits, IsNarrow(plan)) *
      (task.a.dense ? columns : std::ceil(columns / kFewLanes)) / threads;
  return plan.nanoseconds - model.Lifting({}, IsNarrow(plan)) +
         Steps(model, plan) *
             (residual + kDigitNanoseconds * columns * task.a.rows());
}

double MessageNanoseconds(const LiftingTask& task,
                          const MachineProfile& machine, const Plan& plan,
                          const Team& team) {
  const CostModel model(task, machine, {plan.auxiliary.width});
  const ColumnLayout layout(plan.shape.core_size, team.size());
  const double core = layout.size, steps = Steps(model, plan);
  const double messages = 3.0 * layout.strips() + steps * 2 * layout.panels();
  // A broadcast only copies, and so takes an eighth of a sum's time.
  const double residues = core * core / 16 + steps * 2 * core * model.columns();
  const double rounds = std::log2(team.size());
  if (team.neighbours() == team.size())
    return rounds *
           (messages * kLocalRoundNanoseconds + residues * kResidueNanoseconds);
  // There a long sum is scattered and gathered, so a residue moves only twice.
  return rounds * messages * kRemoteRoundNanoseconds +
         std::min(rounds, 2.0) * residues * kResidueNanoseconds;
}

// The method's best plan for one machine with the memory of the whole team.
Plan PlanForAll(const LiftingTask& task, const Plan& by_primes,
                const MachineProfile& machine, Context& context) {
  const double members = context.team.size();
  LocalContext all(context, context.seed, members * context.memory.left());
  const PlanRequest request{
      .method = MethodOf(by_primes).factor_as_team != nullptr
                    ? by_primes.method
                    : Method::kSparseLu,
      .width = by_primes.width,
      .may_fork = false};
  Bids bids(task, request, machine, *all);
  bids.Ask(MethodOf({.method = request.method}), by_primes.shape);
  Plan plan = std::move(bids.best());
  plan.working_bytes /= members;
  plan.set_up_bytes /= members;
  plan.bytes /= members;
  return plan;
}

}  // namespace

bool MayDistribute(const LiftingTask& task, Context& context) {
  if (context.team.size() == 1) return false;
  const bool able =
      context.method == Method::kAuto ||
      MethodOf({.method = context.method}).factor_as_team != nullptr;
  const size_t core = context.method == Method::kDense
                          ? task.a.rows()
                          : task.tearing.core_size();
  return HoldsForAll(
      context.team,
      able && (core >= kMinCore || context.switches.distribute_any_core));
}

LiftingTask WithShareOfDigits(LiftingTask task, const Team& team) {
  task.bounds.determinant_bits /= team.size();
  task.bounds.numerator_bits /= team.size();
  return task;
}

std::optional<Plan> DistributedPlan(const LiftingTask& task, Plan& by_primes,
                                    Context& context) {
  Team& team = context.team;
  const MachineProfile own = ProfileOf(context);
  MachineProfile all = own;
  all.cores *= static_cast<int>(team.size());
  Plan plan = PlanForAll(task, by_primes, all, context);
  if (!HoldsForAll(team, plan.fits && plan.shape.core_size > 0))
    return std::nullopt;

  const double messages = MessageNanoseconds(task, all, plan, team);
  const double worth = plan.working_bytes * team.size() >= kLargeFactorsBytes
                           ? kWorthOfMemory
                           : 1;
  const bool pays =
      plan.shape.core_size >= kMinCore &&
      SetUpAndStepsNanoseconds(task, all, own.cores, plan) + messages <
          worth * SetUpAndStepsNanoseconds(WithShareOfDigits(task, team), own,
                                           own.cores, by_primes);
  const bool must = !HoldsForAll(team, by_primes.fits);
  const bool wanted =
      Agreed(team, must || pays || context.switches.distribute_any_core) != 0;
  const bool chosen =
      SavedChoice(context.checkpoint,
                  KeyOf(context.checkpoint, "distributed", task.a), wanted);
  if (Agreed(team, chosen) == 0 && !must) return std::nullopt;

  plan.nanoseconds += messages;
  plan.method =
      static_cast<Method>(Agreed(team, static_cast<uint64_t>(plan.method)));
  plan.shape.markowitz_pivots = Agreed(team, plan.shape.markowitz_pivots);
  if (plan.shape.markowitz_pivots == by_primes.shape.markowitz_pivots)
    plan.reduction = std::move(by_primes.reduction);
  by_primes.reduction.reset();
  return plan;
}

bool IsQuickerAlone(const LiftingTask& task, const Plan& plan,
                    Context& context) {
  bool quicker = false;
  if (context.method == Method::kAuto && context.team.rank() == 0) {
    MachineProfile machine = ProfileOf(context);
    machine.cores *= static_cast<int>(context.team.neighbours());
    const PlanRequest request;
    Bids bids(task, request, machine, context);
    bids.best() = {.nanoseconds = plan.nanoseconds};
    const ReductionShape torn{.size = task.a.rows(),
                              .torn_terms = task.a.entries(),
                              .core_size = task.tearing.core_size()};
    for (const SolveMethod* method : AllMethods())
      quicker =
          quicker || (method->factor == nullptr && bids.Ask(*method, torn));
  }
  return Agreed(context.team, quicker) != 0;
}

}  // namespace lacuna::internal
