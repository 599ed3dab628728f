#include "lacuna/field/packed/packed_kernels.h"

namespace lacuna::internal {

extern const PackedKernels kPortablePackedKernels;
#if defined(__x86_64__)
extern const PackedKernels kAvx2PackedKernels;
extern const PackedKernels kAvx512PackedKernels;
#endif

const PackedKernels& PackedKernelsFor([[maybe_unused]] const Kernels& kernels) {
#if defined(__x86_64__)
  if (kernels.instruction_set == InstructionSet::kAvx512)
    return kAvx512PackedKernels;
  if (kernels.instruction_set == InstructionSet::kAvx2)
    return kAvx2PackedKernels;
#endif
  return kPortablePackedKernels;
}

}  // namespace lacuna::internal
