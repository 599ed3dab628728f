#ifndef LACUNA_RUNTIME_MEMORY_BUDGET_H_
#define LACUNA_RUNTIME_MEMORY_BUDGET_H_

#include <cstddef>
#include <cstdint>

namespace lacuna::internal {

// What the machine, its control groups and its limits on addresses leave to
// this process, if that many share the first two evenly.
double FreeBytes(size_t processes = 1);

// The memory that a solve may take.
class MemoryBudget {
 public:
  // 0 means FreeBytes().
  explicit MemoryBudget(uint64_t bytes) : bytes_(bytes) {}

  double bytes();

  // Asks the system only about amounts that could matter.
  bool Allows(double needed);

 private:
  double bytes_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_MEMORY_BUDGET_H_
