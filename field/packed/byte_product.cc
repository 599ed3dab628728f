#include "lacuna/field/packed/byte_product.h"

#include <algorithm>
#include <cstring>

#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/packed/packed_kernels.h"

namespace lacuna::internal {
namespace {

// A panel this deep stays in the first-level cache, and that many rows of the
// left factor in the second.
constexpr size_t kBlockDepth = 384;
constexpr size_t kBlockRows = 64 * kByteTileRows;

size_t Tiles(size_t rows) { return (rows + kByteTileRows - 1) / kByteTileRows; }

// As PackedKernels::byte_product takes them, tile after tile.
Buffer<uint32_t> Pairs(MatrixView<const uint8_t> a, uint32_t p, bool negated) {
  const size_t pairs = (a.cols + 1) / 2;
  Buffer<uint32_t> words(Tiles(a.rows) * kByteTileRows * pairs, 0);
  for (size_t i = 0; i < a.rows; ++i) {
    uint8_t row[kBlockDepth] = {};
    std::copy_n(a.row(i), a.cols, row);
    if (negated) {
      for (uint8_t& entry : row) entry = entry == 0 ? 0 : p - entry;
    }
    uint32_t* to =
        &words[i / kByteTileRows * kByteTileRows * pairs + i % kByteTileRows];
    for (size_t k = 0; k < pairs; ++k)
      to[k * kByteTileRows] = (row[2 * k] | row[2 * k + 1] << 8) * 0x10001U;
  }
  return words;
}

// A whole line is a plain load and store.
void CopyLine(const uint8_t* from, size_t count, uint8_t* to) {
  if (count == kLineBytes) {
    std::memcpy(to, from, kLineBytes);
  } else {
    std::memcpy(to, from, count);
  }
}

void Interleave(MatrixView<const uint8_t> b, uint8_t* panel) {
  for (size_t k = 0; k < b.rows; k += 2, panel += 2 * kLineBytes) {
    uint8_t first[kLineBytes] = {}, second[kLineBytes] = {};
    CopyLine(b.row(k), b.cols, first);
    if (k + 1 < b.rows) CopyLine(b.row(k + 1), b.cols, second);
    for (size_t j = 0; j < kLineBytes; ++j) {
      panel[2 * j] = first[j];
      panel[2 * j + 1] = second[j];
    }
  }
}

// For one block of rows and of depth.
void AddProduct(uint32_t p, MatrixView<const uint8_t> a,
                MatrixView<const uint8_t> b, bool negated,
                MatrixView<uint8_t> c, const PackedKernels& kernels) {
  const size_t pairs = (a.cols + 1) / 2;
  const Buffer<uint32_t> words = Pairs(a, p, negated);
  alignas(kLineBytes) uint8_t panel[kBlockDepth * kLineBytes];
  alignas(kLineBytes) uint8_t sums[kByteTileRows * kLineBytes] = {};
  for (size_t left = 0; left < c.cols; left += kLineBytes) {
    const size_t width = std::min(kLineBytes, c.cols - left);
    Interleave(b.Block(0, left, b.rows, width), panel);
    for (size_t top = 0; top < c.rows; top += kByteTileRows) {
      const size_t height = std::min(kByteTileRows, c.rows - top);
      for (size_t i = 0; i < height; ++i)
        CopyLine(c.row(top + i) + left, width, sums + i * kLineBytes);
      kernels.byte_product(&words[top * pairs], pairs, panel, p, sums);
      for (size_t i = 0; i < height; ++i)
        CopyLine(sums + i * kLineBytes, width, c.row(top + i) + left);
    }
  }
}

}  // namespace

void MultiplyBytes(uint32_t p, MatrixView<const uint8_t> a,
                   MatrixView<const uint8_t> b, Update update,
                   MatrixView<uint8_t> c, ThreadPool& pool,
                   const Kernels& kernels) {
  for (size_t i = 0; i < c.rows && update == Update::kAssign; ++i)
    std::fill_n(c.row(i), c.cols, 0);
  const double work =
      ByteProductNanoseconds(p, c.rows + 1) * c.rows * c.cols * a.cols;
  const size_t threads = pool.ThreadsFor(work);
  const size_t blocks = ((c.rows + kBlockRows - 1) / kBlockRows + threads - 1) /
                        threads * threads;
  pool.ForEach(blocks, work, [&](size_t block, int) {
    const size_t top = c.rows * block / blocks,
                 height = c.rows * (block + 1) / blocks - top;
    for (size_t k = 0; k < a.cols && height > 0; k += kBlockDepth) {
      const size_t depth = std::min(kBlockDepth, a.cols - k);
      AddProduct(p, a.Block(top, k, height, depth),
                 b.Block(k, 0, depth, b.cols), update == Update::kSubtract,
                 c.Block(top, 0, height, c.cols), PackedKernelsFor(kernels));
    }
  });
}

// Larger primes fold their sums more often.
double ByteProductNanoseconds(uint32_t p, double side) {
  return ProductNanoseconds(/*narrow=*/true) / 6 *
         (1 + p * p / 2e4 + 30 / side);
}

}  // namespace lacuna::internal
