#if defined(__x86_64__)

// GCC 12 warns of the undefined vectors that its own intrinsics pass on.
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>

#include "lacuna/field/lanes/lane_kernels_body.h"

namespace lacuna::internal {
namespace {

struct Avx512 {
  using Doubles = double __attribute__((vector_size(64)));
  using Signed = int64_t __attribute__((vector_size(64)));
  using Bits = uint64_t __attribute__((vector_size(64)));

  static Signed MultiplyLowWords(Signed a, Signed b) {
    return (Signed)_mm512_mul_epi32((__m512i)a, (__m512i)b);
  }
};

}  // namespace

extern constinit const LaneKernels kAvx512LaneKernels =
    LaneKernelBody<Avx512>::Table();

}  // namespace lacuna::internal

#endif
