#if defined(__x86_64__)

#include <immintrin.h>

#include "lacuna/field/packed/packed_kernels_body.h"

namespace lacuna::internal {
namespace {

struct Avx2 {
  using Bits = uint64_t __attribute__((vector_size(32)));
  using Words = uint32_t __attribute__((vector_size(32)));
  using Shorts = uint16_t __attribute__((vector_size(32)));

  static void KeepInRegister(Bits& a) { asm("" : "+x"(a)); }
  static Bits MultiplyLowHalves(Bits a, Bits b) {
    return (Bits)_mm256_mul_epu32((__m256i)a, (__m256i)b);
  }
  static Shorts MultiplyHigh(Shorts a, Shorts b) {
    return (Shorts)_mm256_mulhi_epu16((__m256i)a, (__m256i)b);
  }
  static Shorts MultiplyPairs(Shorts a, Shorts b) {
    return (Shorts)_mm256_maddubs_epi16((__m256i)a, (__m256i)b);
  }
};

}  // namespace

extern constinit const PackedKernels kAvx2PackedKernels =
    PackedKernelBody<Avx2>::Table();

}  // namespace lacuna::internal

#endif
