#include "lacuna/field/kernels/machine_profile.h"

#include <unistd.h>

#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {
namespace {

MachineProfile Measure() {
  // Other programs and other data take their part of a shared cache, and on a
  // server its size is that of all cores together.
  constexpr double kUsableShare = 0.75, kMostBytesPerCore = 12e6;
  MachineProfile machine{.cores = ThreadPool::AvailableCores(),
                         .instruction_set = BestKernels().instruction_set,
                         .has_wide_kernel = BestKernels().wide_sums != nullptr,
                         .has_tiles = BestKernels().tiles != nullptr};
#if defined(__x86_64__)
  machine.splits_wide_vectors = __builtin_cpu_is("znver1");
#endif
  if (const double bytes = sysconf(_SC_LEVEL2_CACHE_SIZE); bytes > 0)
    machine.second_level_bytes = bytes;
  if (const double bytes = sysconf(_SC_LEVEL3_CACHE_SIZE); bytes > 0)
    machine.last_level_bytes = std::min(
        kUsableShare * bytes, kMostBytesPerCore * std::max(machine.cores, 2));
  return machine;
}

}  // namespace

const MachineProfile& ThisMachine() {
  static const MachineProfile machine = Measure();
  return machine;
}

}  // namespace lacuna::internal
