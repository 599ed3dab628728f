#include "lacuna/field/dense/float_product.h"

#include <blis.h>

#include <cstring>

// Only BLIS's micro-kernels are used. Its drivers abort when memory runs out,
// and pick kernels by CPU model: generic ones for a model newer than they are,
// and vector ones even where the system has switched those off.

namespace lacuna {
namespace {

// A micro-panel of the left factor stays in the first cache, and a block of the
// right one in the second.
constexpr size_t kDepth = 256;
constexpr size_t kBlockColumns = 240;
constexpr size_t kBlockRows = 1008;
// Micro-kernels load a little past the end of their panels.
constexpr size_t kOverrun = 128;

// Each Update sets a tile c to beta * c + alpha * a * b. For each step of the
// depth, `a` has kRows entries of a column, and `b` kColumns entries of a row.
struct PlainTile {
  static constexpr size_t kRows = 4, kColumns = 4;

  static void Update(size_t depth, double alpha, double* a, double* b,
                     double beta, MatrixView<double> c) {
    double sums[kRows][kColumns] = {};
    for (size_t k = 0; k < depth; ++k, a += kRows, b += kColumns) {
#pragma GCC unroll 4
      for (size_t i = 0; i < kRows; ++i) {
#pragma GCC unroll 4
        for (size_t j = 0; j < kColumns; ++j) sums[i][j] += a[i] * b[j];
      }
    }
    for (size_t i = 0; i < c.rows; ++i) {
      for (size_t j = 0; j < c.cols; ++j)
        c(i, j) = (beta == 0 ? 0 : beta * c(i, j)) + alpha * sums[i][j];
    }
  }
};

#if defined(BLIS_CONFIG_SKX) && defined(BLIS_CONFIG_HASWELL)
#define LACUNA_HAS_BLIS_TILES

struct Avx2Tile {
  static constexpr size_t kRows = 6, kColumns = 8;

  static void Update(size_t depth, double alpha, double* a, double* b,
                     double beta, MatrixView<double> c) {
    auxinfo_t unused{};
    bli_dgemm_haswell_asm_6x8(c.rows, c.cols, depth, &alpha, a, b, &beta,
                              c.data, c.stride, 1, &unused, nullptr);
  }
};

struct Avx512Tile {
  static constexpr size_t kRows = 14, kColumns = 16;

  // This kernel stores by columns, so it is given the transposed product.
  static void Update(size_t depth, double alpha, double* a, double* b,
                     double beta, MatrixView<double> c) {
    auxinfo_t unused{};
    bli_dgemm_skx_asm_16x14(c.cols, c.rows, depth, &alpha, b, a, &beta, c.data,
                            1, c.stride, &unused, nullptr);
  }
};
#endif

size_t RoundUp(size_t count, size_t unit) {
  return (count + unit - 1) / unit * unit;
}

// Into micro-panels of kHeight rows, the last filled up with zeros.
template <size_t kHeight>
void PackRows(MatrixView<const double> a, double* to) {
  for (size_t top = 0; top < a.rows; top += kHeight, to += kHeight * a.cols) {
    const size_t height = std::min(kHeight, a.rows - top);
    if (height < kHeight) std::fill_n(to, kHeight * a.cols, 0.0);
    for (size_t k = 0; k < a.cols; ++k) {
      for (size_t i = 0; i < height; ++i) to[k * kHeight + i] = a(top + i, k);
    }
  }
}

// Likewise, of kWidth columns.
template <size_t kWidth>
void PackColumns(MatrixView<const double> b, double* to) {
  const size_t whole = b.cols / kWidth * kWidth;
  for (size_t k = 0; k < b.rows; ++k, to += kWidth) {
    for (size_t left = 0; left < whole; left += kWidth)
      std::memcpy(to + left * b.rows, b.row(k) + left, kWidth * sizeof(double));
    for (size_t j = 0; whole < b.cols && j < kWidth; ++j)
      to[whole * b.rows + j] = whole + j < b.cols ? b(k, whole + j) : 0;
  }
}

// For a block whose factors are packed.
template <typename Tile>
void UpdateBlock(size_t depth, double alpha, double* a, double* b, double beta,
                 MatrixView<double> c) {
  for (size_t i = 0; i < c.rows; i += Tile::kRows) {
    for (size_t j = 0; j < c.cols; j += Tile::kColumns) {
      Tile::Update(depth, alpha, a + i * depth, b + j * depth, beta,
                   c.Block(i, j, std::min(Tile::kRows, c.rows - i),
                           std::min(Tile::kColumns, c.cols - j)));
    }
  }
}

template <typename Tile>
void Multiply(MatrixView<const double> a, MatrixView<const double> b,
              Update update, MatrixView<double> c) {
  const size_t most_depth = std::min(kDepth, a.cols);
  Buffer<double> left(RoundUp(std::min(kBlockRows, c.rows), Tile::kRows) *
                          most_depth +
                      kOverrun);
  Buffer<double> right(
      RoundUp(std::min(kBlockColumns, c.cols), Tile::kColumns) * most_depth +
      kOverrun);
  const double alpha = update == Update::kSubtract ? -1 : 1;
  for (size_t k = 0; k < a.cols; k += kDepth) {
    const size_t depth = std::min(kDepth, a.cols - k);
    const double beta = update == Update::kAssign && k == 0 ? 0 : 1;
    for (size_t i = 0; i < c.rows; i += kBlockRows) {
      const size_t height = std::min(kBlockRows, c.rows - i);
      PackRows<Tile::kRows>(a.Block(i, k, height, depth), left.data());
      for (size_t j = 0; j < c.cols; j += kBlockColumns) {
        const size_t width = std::min(kBlockColumns, c.cols - j);
        PackColumns<Tile::kColumns>(b.Block(k, j, depth, width), right.data());
        UpdateBlock<Tile>(depth, alpha, left.data(), right.data(), beta,
                          c.Block(i, j, height, width));
      }
    }
  }
}

}  // namespace

void MultiplyFloats(MatrixView<const double> a, MatrixView<const double> b,
                    Update update, MatrixView<double> c,
                    [[maybe_unused]] const Kernels& kernels) {
  if (c.rows == 0 || c.cols == 0) return;
  if (a.cols == 0) {
    for (size_t i = 0; i < c.rows && update == Update::kAssign; ++i) {
      std::fill_n(c.row(i), c.cols, 0.0);
    }
    return;
  }
#if defined(LACUNA_HAS_BLIS_TILES)
  if (kernels.instruction_set == InstructionSet::kAvx512)
    return Multiply<Avx512Tile>(a, b, update, c);
  if (kernels.instruction_set == InstructionSet::kAvx2)
    return Multiply<Avx2Tile>(a, b, update, c);
#endif
  Multiply<PlainTile>(a, b, update, c);
}

}  // namespace lacuna
