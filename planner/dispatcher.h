#ifndef LACUNA_PLANNER_DISPATCHER_H_
#define LACUNA_PLANNER_DISPATCHER_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/elimination/fractions/block_substitution.h"
#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/planner/planner.h"
#include "lacuna/runtime/random.h"
#include "lacuna/runtime/team.h"
#include "lacuna/runtime/thread_pool.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// Settings that no caller of the libraries needs, most of them for tests and
// measurements.
struct Tuning {
  LiftingSwitches switches = {};
  // If not 0, the first prime has this many bits and each later one a bit more,
  // so that unlucky primes really occur.
  int prime_bits = 0;
  // Whether block projection runs on the core, or else on the whole block.
  bool project_core = true;
  // Changes the first unknown of a solution, for its last check to find.
  bool spoil_solution = false;
  // Where work is saved, and who shares it; either may be null.
  Journal* journal = nullptr;
  Team* team = nullptr;
};

// Plans each block, runs the plan, and retries after an unlucky prime.
class Dispatcher : public BlockSolver {
 public:
  Dispatcher(const BlockForm& form, const SolveOptions& options,
             const Tuning& tuning, SolveStats& stats);

  bool Takes(size_t block, size_t size) const override;
  absl::StatusOr<std::vector<FractionVector>> Solve(
      size_t block, const BlockSystem& system) override;

  // For a dense matrix of small fractions, to whose rows scaling would add
  // `scale_bits`. Fails: Aborted if it is singular for the one prime tried.
  absl::StatusOr<std::vector<FractionVector>> SolveFractions(
      const BlockSystem& system, const IntegerArray& denominators,
      double scale_bits);

  // What Solve would do.
  Plan PlanOnly(const BlockSystem& system);

 private:
  using Result = absl::StatusOr<std::vector<FractionVector>>;

  LiftingTask MakeTask(const BlockSystem& system, const Tearing& tearing);
  Result SolveSystem(const BlockSystem& system, const SolveOptions& options,
                     bool largest);
  // These change `plan` to what really ran.
  Result Run(LiftingTask& task, Plan& plan, const PrimeField& planned_over);
  Result Refine(LiftingTask& task, Plan& plan);
  Result Lift(LiftingTask& task, Plan& plan, const PrimeField& planned_over);
  void LimitMemory(LiftingTask& task, const Plan& plan);
  absl::StatusOr<bool> HoldsOverRationals(const IntegerMatrix& a,
                                          const ColumnDependency& dependency);
  // One prime of each width serves every block, until it proves unlucky.
  PrimeField Field(bool narrow);
  void Record(const PrimeField& field);

  const SolveOptions& options_;
  Tuning tuning_;
  SolveStats& stats_;
  ThreadPool pool_;
  Random random_;
  MemoryBudget memory_;
  size_t largest_block_ = 0;
  std::optional<PrimeField> fields_[2];
};

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_DISPATCHER_H_
