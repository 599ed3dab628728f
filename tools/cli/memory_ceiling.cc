#include "lacuna/tools/cli/memory_ceiling.h"

#include <malloc.h>
#include <sys/resource.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <string_view>
#include <thread>

#include "lacuna/runtime/free_pages.h"

namespace lacuna::tools {
namespace {

// Sanitizers map terabytes, and have an allocator of their own.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool kSanitized = true;
#elif defined(__has_feature)
// NOLINTBEGIN(misc-redundant-expression): both are 0 in a plain build.
constexpr bool kSanitized =
    __has_feature(address_sanitizer) || __has_feature(thread_sanitizer);
// NOLINTEND(misc-redundant-expression)
#else
constexpr bool kSanitized = false;
#endif

// Code and stacks that are yet to be touched.
constexpr double kUncountedBytes = 2.5e6;

// The kernel counts what is mapped, and even a tiny run maps this much that it
// never touches.
constexpr double kLeastMappedBytes = 6e6;

double Ceiling(uint64_t limit) { return 1.1 * limit + 10e6; }

// A line of /proc/self/status, or 0.
uint64_t StatusBytes(std::string_view name) {
  std::ifstream status("/proc/self/status");
  uint64_t kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == name && status >> kilobytes) break;
  }
  return kilobytes * 1024;
}

double Room(uint64_t limit) {
  return Ceiling(limit) - kUncountedBytes - StatusBytes("VmRSS:");
}

}  // namespace

void EnforceCeiling(uint64_t limit, ThreadPool& pool) {
  if (kSanitized) return;
  // Otherwise freed blocks of up to 32 MB stay with the process, in each
  // thread's arena.
  constexpr uint64_t kTightLimit = 1 << 30, kReturnedBytes = 256 << 10;
  if (limit < kTightLimit) {
    mallopt(M_MMAP_THRESHOLD, kReturnedBytes);
    mallopt(M_ARENA_MAX, 1);
  }
  pool.Run(pool.threads(), [](int) {});
  std::thread([] {
  }).join();  // Its stack is kept for the thread that syncs checkpoints.
  const double mapped = StatusBytes("VmData:");
  rlimit data{};
  if (mapped == 0 || getrlimit(RLIMIT_DATA, &data) != 0) return;
  data.rlim_cur =
      std::min(data.rlim_cur,
               static_cast<rlim_t>(std::min(
                   mapped + std::max(Room(limit), kLeastMappedBytes), 0x1p63)));
  setrlimit(RLIMIT_DATA, &data);
}

uint64_t BudgetUnder(uint64_t limit) {
  if (kSanitized) return limit;
  // The rest of the room is for what no estimate counts.
  constexpr double kPlannedShare = 0.85, kLeast = 2e6;
  internal::ReturnFreePages();
  const double budget = std::max(kPlannedShare * Room(limit), kLeast);
  return budget < limit ? static_cast<uint64_t>(budget) : limit;
}

uint64_t PeakBytes() {
  // getrusage also counts what the parent held at the fork, so /proc comes
  // first.
  if (const uint64_t peak = StatusBytes("VmHWM:")) return peak;
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<uint64_t>(usage.ru_maxrss) * 1024;
}

}  // namespace lacuna::tools
