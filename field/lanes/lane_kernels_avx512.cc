#if defined(__x86_64__)

#include "lacuna/field/lanes/lane_kernels_body.h"

namespace lacuna::internal {
namespace {

struct Avx512 {
  using Doubles = double __attribute__((vector_size(64)));
  using Signed = int64_t __attribute__((vector_size(64)));
  using Bits = uint64_t __attribute__((vector_size(64)));
};

}  // namespace

extern constinit const LaneKernels kAvx512LaneKernels =
    LaneKernelBody<Avx512>::Table();

}  // namespace lacuna::internal

#endif
