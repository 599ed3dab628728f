#if defined(__x86_64__)

// GCC 12 warns of the undefined vectors that its own intrinsics pass on.
#if !defined(__clang__)
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <immintrin.h>

#include "lacuna/field/packed/packed_kernels_body.h"

namespace lacuna::internal {
namespace {

struct Avx512 {
  // Only for half_word_sums.
  struct Narrower {
    using Bits = uint64_t __attribute__((vector_size(32)));
    using Words = uint32_t __attribute__((vector_size(32)));
    using Shorts = uint16_t __attribute__((vector_size(32)));

    static Bits MultiplyLowHalves(Bits a, Bits b) {
      return (Bits)_mm256_mul_epu32((__m256i)a, (__m256i)b);
    }
  };

  using Bits = uint64_t __attribute__((vector_size(64)));
  using Words = uint32_t __attribute__((vector_size(64)));
  using Shorts = uint16_t __attribute__((vector_size(64)));

  static void KeepInRegister(Bits& a) { asm("" : "+v"(a)); }
  static Bits MultiplyLowHalves(Bits a, Bits b) {
    return (Bits)_mm512_mul_epu32((__m512i)a, (__m512i)b);
  }
  static Shorts MultiplyHigh(Shorts a, Shorts b) {
    return (Shorts)_mm512_mulhi_epu16((__m512i)a, (__m512i)b);
  }
  static Shorts MultiplyPairs(Shorts a, Shorts b) {
    return (Shorts)_mm512_maddubs_epi16((__m512i)a, (__m512i)b);
  }
};

}  // namespace

extern constinit const PackedKernels kAvx512PackedKernels =
    PackedKernelBody<Avx512>::Table();

}  // namespace lacuna::internal

#endif
