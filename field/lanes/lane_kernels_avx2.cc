#if defined(__x86_64__)

#include <immintrin.h>

#include "lacuna/field/lanes/lane_kernels_body.h"

namespace lacuna::internal {
namespace {

struct Avx2 {
  using Doubles = double __attribute__((vector_size(32)));
  using Signed = int64_t __attribute__((vector_size(32)));
  using Bits = uint64_t __attribute__((vector_size(32)));

  static Signed MultiplyLowWords(Signed a, Signed b) {
    return (Signed)_mm256_mul_epi32((__m256i)a, (__m256i)b);
  }
};

}  // namespace

extern constinit const LaneKernels kAvx2LaneKernels =
    LaneKernelBody<Avx2>::Table();

}  // namespace lacuna::internal

#endif
