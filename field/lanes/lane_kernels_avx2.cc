#if defined(__x86_64__)

#include "lacuna/field/lanes/lane_kernels_body.h"

namespace lacuna::internal {
namespace {

struct Avx2 {
  using Doubles = double __attribute__((vector_size(32)));
  using Signed = int64_t __attribute__((vector_size(32)));
  using Bits = uint64_t __attribute__((vector_size(32)));
};

}  // namespace

extern constinit const LaneKernels kAvx2LaneKernels =
    LaneKernelBody<Avx2>::Table();

}  // namespace lacuna::internal

#endif
