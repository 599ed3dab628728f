#include "lacuna/runtime/memory_budget.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_format.h"
#include "lacuna/runtime/machine_limits.h"

namespace lacuna::internal {

double FreeBytes(size_t processes) {
  // Stacks, alignment and the allocator's slack take addresses, but no memory.
  constexpr double kUsableAddresses = 0.75;
  return std::max(1.0, std::min(FreeSharedBytes() / processes,
                                kUsableAddresses * FreeAddressBytes()));
}

double MemoryBudget::left() {
  if (bytes_ == 0) bytes_ = FreeBytes() + held_;
  return std::max(0.0, bytes_ - held_);
}

void MemoryBudget::Refuse(double needed, std::string_view what) {
  throw OverBudget(absl::StrFormat(
      "too little memory: %.1f MB are allowed, and %s needs about %.1f MB",
      left() / 1e6, std::string(what), needed / 1e6));
}

bool MemoryBudget::Allows(double needed) {
  // Asking takes longer than a small solve. A limit on addresses is quick to
  // see, and is the one that may leave less than a few dozen megabytes.
  constexpr double kNeverAsk = 1e6, kAlwaysFree = 32e6;
  const double all = needed + held_;
  if (bytes_ == 0 && (all < kNeverAsk ||
                      (all < kAlwaysFree && std::isinf(FreeAddressBytes()))))
    return true;
  return needed <= left();
}

}  // namespace lacuna::internal
