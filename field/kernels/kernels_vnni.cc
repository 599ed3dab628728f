// Kernels::byte_rows by AVX-512's dot products of bytes. The rules of
// kernels_body.h apply.

#if defined(__x86_64__)

#include <immintrin.h>

#include "lacuna/field/kernels/kernels.h"

namespace lacuna {

void ByteRowsByVnni(const uint8_t* a, size_t quads, const int8_t* x,
                    int64_t* out) {
  using Words = int32_t __attribute__((vector_size(64)));
  constexpr size_t kLanes = 16, kVectors = kExactRows / kLanes;
  // Each of the four products is below 2^15.
  constexpr size_t kQuadsPerSum = 1 << 14;
  for (size_t i = 0; i < kExactRows; ++i) out[i] = 0;
  for (size_t k = 0; k < quads;) {
    Words sums[kVectors][4] = {};
    for (const size_t stop = quads - k < kQuadsPerSum ? quads
                                                      : k + kQuadsPerSum;
         k < stop; ++k, x += 16) {
#pragma GCC unroll 2
      for (size_t v = 0; v < kVectors; ++v, a += sizeof(Words)) {
        const __m512i entries = _mm512_loadu_si512(a);
#pragma GCC unroll 4
        for (size_t byte = 0; byte < 4; ++byte) {
          int32_t quad = 0;
          __builtin_memcpy(&quad, x + 4 * byte, sizeof quad);
          sums[v][byte] = (Words)_mm512_dpbusd_epi32(
              (__m512i)sums[v][byte], entries, (__m512i)(Words{} + quad));
        }
      }
    }
#pragma GCC unroll 2
    for (size_t v = 0; v < kVectors; ++v) {
#pragma GCC unroll 4
      for (size_t byte = 0; byte < 4; ++byte) {
        int32_t words[kLanes];
        __builtin_memcpy(words, &sums[v][byte], sizeof words);
        for (size_t l = 0; l < kLanes; ++l)
          out[v * kLanes + l] += words[l] * (int64_t{1} << 8 * byte);
      }
    }
  }
}

}  // namespace lacuna

#endif
