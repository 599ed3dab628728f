#ifndef LACUNA_FIELD_KERNELS_KERNELS_SPARSE_BODY_H_
#define LACUNA_FIELD_KERNELS_KERNELS_SPARSE_BODY_H_

// The kernels of kernels.h on sparse rows. The rules of kernels_body.h apply.

#include "lacuna/field/kernels/kernels_arithmetic.h"

namespace lacuna {

template <typename Isa>
struct SparseKernelBody : KernelArithmetic<Isa> {
  using Base = KernelArithmetic<Isa>;
  using Base::kWords, Base::Store, Base::Spread, Base::Factor, Base::Min,
      Base::LoadPair, Base::Accumulate, Base::Fold, Base::Folded,
      Base::ReduceToHigh, Base::Reduce;
  using typename Base::Sums, typename Base::Words, typename Base::Pair;

  static void ExactFewRows(const KernelIntegerRows& shared, const int32_t* x,
                           int64_t* out) {
    constexpr size_t kLanes = kWords / 2, kVectors = kFewLanes / kLanes;
    const KernelIntegerRows rows = shared;
    for (size_t i = 0; i < rows.count; ++i) {
      Sums sums[kVectors] = {};
#pragma GCC unroll 2
      for (size_t k = rows.start[i]; k < rows.start[i + 1]; ++k) {
        const int32_t* from = x + size_t{rows.column[k]} * kFewLanes;
        for (size_t v = 0; v < kVectors; ++v)
          sums[v] += Isa::MultiplyLowWords(Sums{} + rows.value[k],
                                           Isa::Widen(from + v * kLanes));
      }
      for (size_t v = 0; v < kVectors; ++v)
        Store(out + i * kFewLanes + v * kLanes, sums[v]);
    }
  }

  static void SumProducts(const KernelSums<int32_t>& all,
                          const KernelModulus& shared, int32_t* slots) {
    constexpr size_t kVectors = kRowLanes / kWords;
    const KernelModulus modulus = shared;
    const uint32_t* operand = all.operands;
    const int32_t* factor = all.factors;
    const Words p = Spread(modulus.p), half = Spread(modulus.p / 2);
    for (const KernelSum *sum = all.sums, *end = sum + all.count; sum != end;
         ++sum) {
      Pair sums[kVectors] = {};
      size_t left = modulus.products_per_fold;
      const auto next_operand = [&] {
        if (left-- == 0) {
#pragma GCC unroll 8
          for (size_t v = 0; v < kVectors; ++v) Fold(sums[v], modulus);
          left = modulus.products_per_fold - 1;
        }
        return slots + kRowLanes * *operand++;
      };
      for (size_t k = sum->scaled; k > 0; --k) {
        const int32_t* x = next_operand();
        const Sums scale = Factor(*factor++);
#pragma GCC unroll 8
        for (size_t v = 0; v < kVectors; ++v)
          Accumulate(sums[v], scale, LoadPair(x + v * kWords));
      }
      for (size_t k = sum->products; k > 0; --k) {
        const int32_t* x = next_operand();
        const int32_t* y = slots + kRowLanes * *operand++;
#pragma GCC unroll 8
        for (size_t v = 0; v < kVectors; ++v) {
          const Pair a = LoadPair(x + v * kWords), b = LoadPair(y + v * kWords);
          sums[v].even += Isa::MultiplyLowWords(a.even, b.even);
          sums[v].odd += Isa::MultiplyLowWords(a.odd, b.odd);
        }
      }
      int32_t* to = slots + kRowLanes * sum->target;
#pragma GCC unroll 8
      for (size_t v = 0; v < kVectors; ++v) {
        const Words words = Reduce(sums[v], modulus);
        Store(to + v * kWords, words > half ? words - p : words);
      }
    }
  }

  static void CombineRows(const KernelRows& rows, size_t lanes,
                          const KernelModulus& modulus, const uint32_t* input,
                          uint32_t* output) {
    using Few = SparseKernelBody<typename Isa::Narrower>;
    const auto combine = lanes == kFewLanes
                             ? Few::template CombineWidened<kFewLanes>
                         : lanes == 8  ? Combiner<8>()
                         : lanes == 16 ? Combiner<16>()
                                       : Combiner<kRowLanes>();
    combine(rows, modulus, input, output);
  }

  template <size_t kGroup>
  static constexpr auto Combiner() {
    if constexpr (kGroup < kWords) {
      return CombineWidened<kGroup>;
    } else {
      return CombineWhole<kGroup>;
    }
  }

  // For vectors that fill whole registers.
  template <size_t kGroup>
  static void CombineWhole(const KernelRows& shared_rows,
                           const KernelModulus& shared, const uint32_t* input,
                           uint32_t* output) {
    constexpr size_t kVectors = kGroup / kWords;
    const KernelRows rows = shared_rows;
    const KernelModulus modulus = shared;  // The stores cannot alias a copy.
    // The inputs are not balanced, so a product is twice as large.
    const size_t run = modulus.products_per_fold / 2;
    for (size_t i = 0; i < rows.count; ++i) {
      Pair sums[kVectors] = {};
      const size_t end = rows.start[i + 1];
      for (size_t k = rows.start[i];;) {
        for (const size_t stop = end - k < run ? end : k + run; k < stop; ++k) {
          const uint32_t* from = input + size_t{rows.source[k]} * kGroup;
          const Sums factor = Factor(rows.value[k]);
#pragma GCC unroll 8
          for (size_t v = 0; v < kVectors; ++v) {
            Accumulate(sums[v], factor, LoadPair(from + v * kWords));
          }
        }
        if (k == end) break;
#pragma GCC unroll 8
        for (size_t v = 0; v < kVectors; ++v) Fold(sums[v], modulus);
      }
      uint32_t* to = output + size_t{rows.target[i]} * kGroup;
#pragma GCC unroll 8
      for (size_t v = 0; v < kVectors; ++v) {
        Store(to + v * kWords, Reduce(sums[v], modulus));
      }
    }
  }

  // For fewer, which fill them once they are widened to 64 bits.
  template <size_t kGroup>
  static void CombineWidened(const KernelRows& shared_rows,
                             const KernelModulus& shared, const uint32_t* input,
                             uint32_t* output) {
    constexpr size_t kLanes = kWords / 2, kVectors = kGroup / kLanes;
    const KernelRows rows = shared_rows;
    const KernelModulus modulus = shared;
    const size_t run = modulus.products_per_fold / 2;
    const auto* words = reinterpret_cast<const int32_t*>(input);
    for (size_t i = 0; i < rows.count; ++i) {
      Sums sums[kVectors] = {};
      const size_t end = rows.start[i + 1];
      for (size_t k = rows.start[i];;) {
        for (const size_t stop = end - k < run ? end : k + run; k < stop; ++k) {
          const int32_t* from = words + size_t{rows.source[k]} * kGroup;
          for (size_t v = 0; v < kVectors; ++v)
            sums[v] += Isa::MultiplyLowWords(Factor(rows.value[k]),
                                             Isa::Widen(from + v * kLanes));
        }
        if (k == end) break;
        for (size_t v = 0; v < kVectors; ++v)
          sums[v] = Folded(sums[v], modulus);
      }
      for (size_t v = 0; v < kVectors; ++v) {
        const auto high = (Words)ReduceToHigh(sums[v], modulus);
        Isa::StoreOddWords(
            output + size_t{rows.target[i]} * kGroup + v * kLanes,
            Min(high, high + Spread(modulus.p)));
      }
    }
  }
};

}  // namespace lacuna

#endif  // LACUNA_FIELD_KERNELS_KERNELS_SPARSE_BODY_H_
