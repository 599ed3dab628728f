#include "lacuna/field/lanes/lane_kernels.h"

#include "lacuna/field/kernels/kernels.h"

namespace lacuna::internal {

extern const LaneKernels kPortableLaneKernels;
#if defined(__x86_64__)
extern const LaneKernels kAvx2LaneKernels;
extern const LaneKernels kAvx512LaneKernels;
#endif

namespace {

const LaneKernels& LaneKernelsFor([[maybe_unused]] const Kernels& kernels) {
#if defined(__x86_64__)
  if (kernels.instruction_set == InstructionSet::kAvx512)
    return kAvx512LaneKernels;
  if (kernels.instruction_set == InstructionSet::kAvx2) return kAvx2LaneKernels;
#endif
  return kPortableLaneKernels;
}

}  // namespace

std::vector<const LaneKernels*> SupportedLaneKernels() {
  std::vector<const LaneKernels*> supported;
  for (const Kernels* kernels : SupportedKernels()) {
    const LaneKernels* own = &LaneKernelsFor(*kernels);
    if (supported.empty() || supported.back() != own) supported.push_back(own);
  }
  return supported;
}

const LaneKernels& BestLaneKernels() { return LaneKernelsFor(BestKernels()); }

}  // namespace lacuna::internal
