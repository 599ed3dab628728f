#ifndef LACUNA_FIELD_KERNELS_KERNELS_PAIRED_BODY_H_
#define LACUNA_FIELD_KERNELS_KERNELS_PAIRED_BODY_H_

// The paired_product of kernels.h. The rules of kernels_body.h apply.

#include "lacuna/field/kernels/kernels_dense_body.h"

namespace lacuna {

template <typename Isa>
struct PairedKernelBody : DenseKernelBody<Isa> {
  using Base = DenseKernelBody<Isa>;
  using Base::kWords, Base::kPanelWidth, Base::kPrefetchWords, Base::Spread,
      Base::High, Base::Fold, Base::Reduce, Base::Put;
  using typename Base::Sums, typename Base::Words, typename Base::Pair;

  // For one vector of a panel's columns.
  template <size_t kRows>
  [[gnu::noinline]] static void Tile(const int32_t* a, size_t a_stride,
                                     size_t depth, const int32_t* panel,
                                     const KernelModulus& modulus,
                                     Update update, uint32_t* c,
                                     size_t c_stride, size_t width) {
    // Both factors are twice as large as a residue.
    const size_t run = modulus.products_per_fold / 4 * 2;
    Pair sums[kRows] = {};
    for (size_t k = 0;;) {
      for (const size_t stop = depth - k < run ? depth : k + run; k < stop;
           k += 2) {
        const int32_t* from = panel + k * kPanelWidth;
        __builtin_prefetch(from + kPrefetchWords);
        const auto first = Base::template Load<Words>(from),
                   second = Base::template Load<Words>(from + kPanelWidth);
#pragma GCC unroll 4
        for (size_t i = 0; i < kRows; ++i) {
          const auto left = (Sums)(Spread(a[i * a_stride + k]) + second),
                     right = (Sums)(Spread(a[i * a_stride + k + 1]) + first);
          sums[i].even += Isa::MultiplyLowWords(left, right);
          sums[i].odd += Isa::MultiplyLowWords(High(left), High(right));
          Isa::KeepInRegisters(sums[i].even, sums[i].odd);
        }
      }
      if (k == depth) break;
#pragma GCC unroll 4
      for (size_t i = 0; i < kRows; ++i) Fold(sums[i], modulus);
    }
#pragma GCC unroll 4
    for (size_t i = 0; i < kRows; ++i)
      Put(Reduce(sums[i], modulus), width, modulus, update, c + i * c_stride);
  }

  static void Product(const int32_t* a, size_t a_stride, size_t depth,
                      const int32_t* panel, const KernelModulus& modulus,
                      Update update, const MatrixView<uint32_t>& c) {
    for (size_t i = 0; i < c.rows;) {
      const size_t rows = c.rows - i >= 4 ? 4 : c.rows - i >= 2 ? 2 : 1;
      const auto tile = rows == 4 ? &Tile<4> : rows == 2 ? &Tile<2> : &Tile<1>;
      for (size_t j = 0; j < c.cols; j += kWords)
        tile(a + i * a_stride, a_stride, depth, panel + j, modulus, update,
             c.data + i * c.stride + j, c.stride, c.cols - j);
      i += rows;
    }
  }
};

}  // namespace lacuna

#endif  // LACUNA_FIELD_KERNELS_KERNELS_PAIRED_BODY_H_
