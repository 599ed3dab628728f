#include "lacuna/field/lanes/lane_kernels_body.h"

namespace lacuna::internal {
namespace {

struct Portable {
  using Doubles = double __attribute__((vector_size(16)));
  using Signed = int64_t __attribute__((vector_size(16)));
  using Bits = uint64_t __attribute__((vector_size(16)));

  static Signed MultiplyLowWords(Signed a, Signed b) {
    return Signed{
        int64_t{static_cast<int32_t>(a[0])} * static_cast<int32_t>(b[0]),
        int64_t{static_cast<int32_t>(a[1])} * static_cast<int32_t>(b[1])};
  }
};

}  // namespace

extern constinit const LaneKernels kPortableLaneKernels =
    LaneKernelBody<Portable>::Table();

}  // namespace lacuna::internal
