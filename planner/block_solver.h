#ifndef LACUNA_PLANNER_BLOCK_SOLVER_H_
#define LACUNA_PLANNER_BLOCK_SOLVER_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "lacuna/elimination/fractions/block_substitution.h"
#include "lacuna/field/dense/dense_lu.h"
#include "lacuna/planner/plan.h"

namespace lacuna::internal {

// The one driver for a block over the rationals: it plans, factors, lifts, and
// tries again after an unlucky prime. With a team of several, every member
// makes the same calls.
class PlannedSolver : public BlockSolver {
 public:
  // Up to this size, eliminating a block takes less time than planning it.
  static constexpr size_t kTinyBlock = 7;
  // Whether threads may take a block each. A checkpoint serves only one.
  static bool SharesOutBlocks(const Context& context) {
    return context.checkpoint == nullptr && context.pool.threads() > 1;
  }

  PlannedSolver(const BlockForm& form, Context& context);

  // From now on, or no longer if null: blocks are their entries over these
  // denominators, to whose rows scaling would add `scale_bits`. That is for one
  // dense block of small fractions.
  void SetDenominators(const IntegerArray* denominators,
                       double scale_bits = 0) {
    denominators_ = denominators;
    scale_bits_ = scale_bits;
  }

  bool Takes(size_t block, size_t size) const override;

  // Setback: kSingular. With denominators or a team, which leave the proof of
  // that to the plain way, kNotApplicable instead.
  Outcome<std::vector<Columns>> Solve(
      absl::Span<const size_t> blocks,
      absl::Span<const BlockSystem> systems) override;

  // What Solve would do.
  Plan PlanOnly(const BlockSystem& system);

 private:
  // For one thread of `parent`, with its primes.
  PlannedSolver(const PlannedSolver& parent, Context& context);

  Outcome<Columns> SolveBlock(size_t block, const BlockSystem& system);
  // Solves those of the blocks that are too small to keep all threads busy, a
  // block a thread. It leaves out the others, and any that run out of memory.
  std::vector<std::optional<Outcome<Columns>>> SolveSideBySide(
      absl::Span<const size_t> blocks, absl::Span<const BlockSystem> systems);

  bool IsPlain() const {
    return denominators_ == nullptr && context_.team.size() == 1;
  }
  LiftingTask MakeTask(const BlockSystem& system, const Tearing& tearing);
  Plan MakePlan(const LiftingTask& task, PlanRequest request);
  Outcome<Columns> SolveSystem(const BlockSystem& system,
                               const PlanRequest& request, bool largest);

  // These change `plan` to what really ran.
  Outcome<Columns> Run(LiftingTask& task, Plan& plan);
  Outcome<Columns> FactorAndLift(LiftingTask& task, Plan& plan);
  Outcome<Columns> TryPrimes(LiftingTask& task, Plan& plan);
  Outcome<Columns> LiftDistributed(LiftingTask& task, Plan& plan);
  void RequireRoom(const Plan& plan);
  void LimitMemory(LiftingTask& task, const Plan& plan);
  bool HoldsOverRationals(const IntegerMatrix& a,
                          const ColumnDependency& dependency);

  // A prime of that width for each member. They serve every block, until one
  // proves unlucky.
  std::vector<PrimeField>& Fields(PrimeWidth width);

  Context& context_;
  // Unless another solve of this call had a larger one.
  std::optional<size_t> reported_block_;
  size_t largest_block_ = 0;
  const IntegerArray* denominators_ = nullptr;
  double scale_bits_ = 0;
  std::vector<PrimeField> fields_[2];
  // Whether all members plan over the first's prime, as they may all use it.
  bool may_distribute_ = false;
  uint64_t planned_over_ = 0;  // The prime of the latest plan's reduction.
};

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_BLOCK_SOLVER_H_
