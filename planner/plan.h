#ifndef LACUNA_PLANNER_PLAN_H_
#define LACUNA_PLANNER_PLAN_H_

#include <cstddef>
#include <memory>
#include <optional>

#include "lacuna/elimination/lu/reduction.h"
#include "lacuna/field/random_primes.h"
#include "lacuna/lifting/numeric/numeric_system.h"
#include "lacuna/lifting/padic/auxiliary_sides.h"

namespace lacuna::internal {

// How to solve one block.
struct Plan {
  Method method = Method::kRational;
  PrimeWidth width = PrimeWidth::k30Bits;
  ReductionShape shape = {};
  size_t block_size = 0;
  AuxiliarySides auxiliary = {};
  size_t primes = 1;  // If not 1, each has a thread of its own.
  double nanoseconds = 0;
  double working_bytes = 0;  // While lifting, apart from the solution.
  double set_up_bytes = 0;   // At the set-up's peak.
  double bytes = 0;          // At the peak of all.
  bool fits = true;          // Whether that is within the memory allowed.

  // What the search for the plan made, and a solve may go on with.
  std::optional<Reduction> reduction = std::nullopt;
  std::unique_ptr<NumericSystem> numeric = nullptr;
};

// The statistics describe the largest block of any solve in a call. Returns
// whether that is now one of these.
inline bool RecordBlocks(size_t blocks, size_t largest, SolveStats& stats) {
  if (largest < stats.largest_block) return false;
  stats.blocks = blocks;
  stats.largest_block = largest;
  return true;
}

inline void RecordPlan(const Plan& plan, SolveStats& stats) {
  stats.method = plan.method;
  stats.core_size = plan.shape.core_size;
  stats.block_size = plan.block_size;
}

// Which plans a caller can use.
struct PlanRequest {
  Method method = Method::kAuto;
  size_t block_size = 0;  // 0 means any.
  // Only methods that give an inner solver mod p.
  bool needs_factors = false;
  // Only those of them that find a dependency in a singular matrix.
  bool needs_elimination = false;
  std::optional<PrimeWidth> width = std::nullopt;
  // Whether threads may take auxiliary sides, or primes, by themselves.
  bool may_fork = true;
};

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_PLAN_H_
