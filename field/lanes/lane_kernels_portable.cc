#include "lacuna/field/lanes/lane_kernels_body.h"

namespace lacuna::internal {
namespace {

struct Portable {
  using Doubles = double __attribute__((vector_size(16)));
  using Signed = int64_t __attribute__((vector_size(16)));
  using Bits = uint64_t __attribute__((vector_size(16)));
};

}  // namespace

extern constinit const LaneKernels kPortableLaneKernels =
    LaneKernelBody<Portable>::Table();

}  // namespace lacuna::internal
