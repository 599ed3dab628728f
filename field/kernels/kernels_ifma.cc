// Kernels::wide_sums by AVX-512's 52-bit multiply-adds. The rules of
// kernels_body.h apply.

#if defined(__x86_64__)

#include <immintrin.h>

#include "lacuna/field/kernels/kernels.h"

namespace lacuna {
namespace {

using Bits = uint64_t __attribute__((vector_size(64)));
constexpr size_t kLanes = 8, kVectors = kWidePanelWidth / kLanes;

// These read the low 52 bits of each factor.
void AddLow(Bits& sum, Bits a, Bits b) {
  sum = (Bits)_mm512_madd52lo_epu64((__m512i)sum, (__m512i)a, (__m512i)b);
}
void AddHigh(Bits& sum, Bits a, Bits b) {
  sum = (Bits)_mm512_madd52hi_epu64((__m512i)sum, (__m512i)a, (__m512i)b);
}

template <size_t kRows, bool kSplit>
void Tile(const uint64_t* a, size_t a_stride, size_t depth,
          const uint64_t* panel, WideSums* out) {
  // A lone row has registers to spare, and so no sum waits for another.
  constexpr size_t kCross = kRows == 1 ? 3 : 1;
  Bits sums[kRows][kVectors][kCross + 2] = {};
  for (size_t k = 0; k < depth; ++k, panel += kWidePanelWidth) {
#pragma GCC unroll 2
    for (size_t v = 0; v < kVectors; ++v) {
      const auto low = (Bits)_mm512_loadu_si512(panel + v * kLanes);
      const Bits high = low >> kWideSumBits;
#pragma GCC unroll 4
      for (size_t i = 0; i < kRows; ++i) {
        auto& sum = sums[i][v];
        const Bits x = Bits{} + a[i * a_stride + k];
        AddLow(sum[0], x, low);
        AddHigh(sum[1], x, low);
        if (!kSplit) continue;
        const Bits top = x >> kWideSumBits;
        AddLow(sum[kCross], x, high);
        AddHigh(sum[kCross + 1], x, high);
        AddLow(sum[(kCross + 1) / 2], top, low);
        AddHigh(sum[kCross + 1], top, low);
        AddLow(sum[kCross + 1], top, high);
      }
    }
  }
#pragma GCC unroll 4
  for (size_t i = 0; i < kRows; ++i) {
#pragma GCC unroll 2
    for (size_t v = 0; v < kVectors; ++v) {
      const auto& sum = sums[i][v];
      const Bits parts[] = {
          sum[0], kCross == 1 ? sum[1] : sum[1] + sum[2] + sum[kCross],
          sum[kCross + 1]};
      for (size_t t = 0; t < 3; ++t)
        _mm512_storeu_si512(&out[i].parts[t][v * kLanes], (__m512i)parts[t]);
    }
  }
}

template <bool kSplit>
void Rows(const uint64_t* a, size_t a_stride, size_t rows, size_t depth,
          const uint64_t* panel, WideSums* out) {
  if (rows == kWideTileRows)
    return Tile<kWideTileRows, kSplit>(a, a_stride, depth, panel, out);
  for (size_t i = 0; i < rows; ++i)
    Tile<1, kSplit>(a + i * a_stride, a_stride, depth, panel, out + i);
}

}  // namespace

void WideSumsByIfma(const uint64_t* a, size_t a_stride, size_t rows,
                    size_t depth, const uint64_t* panel, uint64_t modulus,
                    WideSums* out) {
  (modulus >> kWideSumBits == 0 ? Rows<false> : Rows<true>)(a, a_stride, rows,
                                                            depth, panel, out);
}

}  // namespace lacuna

#endif
