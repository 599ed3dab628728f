#ifndef LACUNA_SOLVER_MEMORY_BUDGET_H_
#define LACUNA_SOLVER_MEMORY_BUDGET_H_

#include <cstdint>

namespace lacuna::internal {

// The memory that a solve may take.
class MemoryBudget {
 public:
  // 0 means what the machine, or this process's control group, has free.
  explicit MemoryBudget(uint64_t bytes) : bytes_(bytes) {}

  double bytes();

  // Asks the system only about amounts that could matter, since asking takes
  // longer than a small solve.
  bool Allows(double needed) {
    constexpr double kAlwaysFree = 32e6;
    return (bytes_ == 0 && needed < kAlwaysFree) || needed <= bytes();
  }

 private:
  double bytes_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_MEMORY_BUDGET_H_
