#include "lacuna/runtime/memory_budget.h"

#include <algorithm>
#include <cmath>

#include "lacuna/runtime/machine_limits.h"

namespace lacuna::internal {

double FreeBytes(size_t processes) {
  // Stacks, alignment and the allocator's slack take addresses, but no memory.
  constexpr double kUsableAddresses = 0.75;
  return std::max(1.0, std::min(FreeSharedBytes() / processes,
                                kUsableAddresses * FreeAddressBytes()));
}

double MemoryBudget::bytes() {
  if (bytes_ == 0) bytes_ = FreeBytes();
  return bytes_;
}

bool MemoryBudget::Allows(double needed) {
  // Asking takes longer than a small solve. A limit on addresses is quick to
  // see, and is the one that may leave less than a few dozen megabytes.
  constexpr double kNeverAsk = 1e6, kAlwaysFree = 32e6;
  if (bytes_ == 0 && (needed < kNeverAsk ||
                      (needed < kAlwaysFree && std::isinf(FreeAddressBytes()))))
    return true;
  return needed <= bytes();
}

}  // namespace lacuna::internal
