#ifndef LACUNA_PLANNER_PLANNER_H_
#define LACUNA_PLANNER_PLANNER_H_

#include <cstddef>
#include <memory>
#include <optional>

#include "lacuna/elimination/lu/reduction.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/lifting/numeric/numeric_system.h"
#include "lacuna/lifting/padic/companions.h"
#include "lacuna/runtime/memory_budget.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// How to solve one block.
struct Plan {
  Method method = Method::kRational;
  bool narrow = true;
  ReductionShape shape = {};
  size_t block_size = 0;
  Companions companions = {};
  double nanoseconds = 0;
  double working_bytes = 0;  // While lifting, apart from the solution.
  double bytes = 0;          // At the peak.
  bool fits = true;          // Whether that is within the memory allowed.
  // The planner's own reduction of that shape, which a solve may go on with.
  std::optional<Reduction> reduction = std::nullopt;
  // For kNumeric.
  std::unique_ptr<NumericSystem> numeric = nullptr;
};

// Picks the cheapest plan for options.method, or over all methods for kAuto. It
// tries sparse elimination over `field` to see what that leaves. If no plan
// fits the memory, it returns the smallest. kNumeric means kAuto for a matrix
// that doubles cannot serve.
Plan PlanBlock(const LiftingTask& task, const SolveOptions& options,
               const PrimeField& field, ThreadPool& pool, MemoryBudget& memory);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_PLANNER_H_
