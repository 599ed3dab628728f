#include "lacuna/field/packed/bit_field.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "lacuna/field/kernels/costs.h"

namespace lacuna::internal {
namespace {

// A line of sums for each of these rows, and their words of the left factor,
// stay in the second-level cache. Fewer would not repay the tables.
constexpr size_t kBlockRows = 2048;
constexpr size_t kBlockDepth = 64 * 32;
constexpr size_t kLineBits = 8 * kLineBytes;

void CopyLine(const uint8_t* from, size_t bytes, void* to) {
  if (bytes == kLineBytes) {
    std::memcpy(to, from, kLineBytes);
  } else {
    std::memcpy(to, from, bytes);
  }
}

}  // namespace

void BitField::Randomize(PackedView a, Random& random) const {
  for (size_t i = 0; i < a.rows; ++i) {
    for (size_t j = 0; j < a.cols; j += 64)
      a.row<uint64_t>(i)[j / 64] =
          random.Next() >> (64 - std::min<size_t>(64, a.cols - j));
  }
}

void BitField::Set(PackedView a, size_t i, size_t j, int64_t value) const {
  uint64_t& word = a.row<uint64_t>(i)[j / 64];
  word ^= ((word >> j % 64 ^ value) & 1) << j % 64;
}

void BitField::SetRow(PackedView row, IndexSpan columns,
                      const int64_t* values) const {
  if (32 * columns.size() < row.cols)
    return PackedField::SetRow(row, columns, values);
  // A byte for each entry first: setting bits would wait for each word's last
  // store.
  Buffer<uint8_t> bytes(8 * row.row_bytes(), 0);
  uint8_t* const entries = bytes.data();
#pragma GCC unroll 4
  for (const uint32_t j : columns) entries[j] = *values++;
  for (size_t k = 0, count = row.row_bytes(); k < count; ++k) {
    uint64_t eight = 0;
    std::memcpy(&eight, entries + 8 * k, sizeof eight);
    row.data[k] = (eight & 0x0101010101010101) * 0x0102040810204080 >> 56;
  }
}

void BitField::Get(ConstPackedView a, size_t i, size_t j,
                   mpz_class& value) const {
  value = a.row<uint64_t>(i)[j / 64] >> j % 64 & 1;
}

void BitField::Subtract(ConstPackedView x, PackedView y) const {
  for (size_t i = 0; i < y.rows; ++i)
    bit_kernels_.add_bits(x.row<uint64_t>(i), y.row_bytes() / 8,
                          y.row<uint64_t>(i));
}

// For one block of rows and of depth.
void BitField::AddProduct(ConstPackedView a, ConstPackedView b,
                          PackedView c) const {
  const size_t words = a.row_bytes() / 8;
  Buffer<uint64_t> by_word(words * a.rows), sums(a.rows * kLineWords);
  for (size_t i = 0; i < a.rows; ++i) {
    for (size_t w = 0; w < words; ++w)
      by_word[w * a.rows + i] = a.row<uint64_t>(i)[w];
  }
  alignas(kLineBytes) uint64_t lines[64 * kLineWords] = {};
  for (size_t at = 0; at < c.row_bytes(); at += kLineBytes) {
    const size_t bytes = std::min(kLineBytes, c.row_bytes() - at);
    for (size_t i = 0; i < c.rows; ++i)
      CopyLine(c.row(i) + at, bytes, &sums[i * kLineWords]);
    for (size_t w = 0; w < words; ++w) {
      for (size_t k = 64 * w; k < std::min(b.rows, 64 * w + 64); ++k) {
        __builtin_prefetch(b.row(std::min(k + 64, b.rows - 1)) + at + bytes - 1,
                           0, 2);
        CopyLine(b.row(k) + at, bytes, lines + k % 64 * kLineWords);
      }
      bit_kernels_.bit_product(&by_word[w * a.rows], a.rows, lines,
                               sums.data());
    }
    for (size_t i = 0; i < c.rows; ++i)
      CopyLine(reinterpret_cast<const uint8_t*>(&sums[i * kLineWords]), bytes,
               c.row(i) + at);
  }
}

void BitField::Multiply(ConstPackedView a, ConstPackedView b, Update update,
                        PackedView c, ThreadPool& pool) const {
  if (update == Update::kAssign) Clear(c);
  const double work = ProductNanoseconds(c.rows) * c.rows *
                      std::max(c.cols, kLineBits) * a.cols;
  const size_t lines = (c.cols + kLineBits - 1) / kLineBits,
               heights = (c.rows + kBlockRows - 1) / kBlockRows,
               threads = pool.ThreadsFor(work),
               widths = heights >= 4 * threads ? 1 : std::min(lines, threads);
  pool.ForEach(heights * widths, work, [&](size_t task, int) {
    const size_t y = task / widths, x = task % widths;
    const size_t top = c.rows * y / heights,
                 height = c.rows * (y + 1) / heights - top;
    const size_t left = lines * x / widths * kLineBits,
                 width =
                     std::min(c.cols, lines * (x + 1) / widths * kLineBits) -
                     left;
    for (size_t k = 0; k < a.cols; k += kBlockDepth) {
      const size_t depth = std::min(kBlockDepth, a.cols - k);
      AddProduct(a.Block(top, k, height, depth), b.Block(k, left, depth, width),
                 c.Block(top, left, height, width));
    }
  });
}

void BitField::Cancel(PackedView rows, ConstPackedView pivot_rows,
                      IndexSpan columns) const {
  // The ones are listed first: a branch on each bit would be a coin toss.
  Buffer<std::array<uint32_t, 2>> ones(rows.rows * columns.size());
  size_t count = 0;
  for (uint32_t k = 0; k < columns.size(); ++k) {
    for (uint32_t i = 0, j = columns[k]; i < rows.rows; ++i) {
      ones[count] = {i, k};
      count += rows.row<uint64_t>(i)[j / 64] >> j % 64 & 1;
    }
  }
  for (const auto& [i, k] : absl::MakeSpan(ones.data(), count))
    bit_kernels_.add_bits(pivot_rows.row<uint64_t>(k), rows.row_bytes() / 8,
                          rows.row<uint64_t>(i));
}

// A table costs about what 100 rows do.
double BitField::ProductNanoseconds(double side) const {
  return lacuna::ProductNanoseconds(/*narrow=*/true) / 200 *
         (1 + 100 / std::max(side, 1.0));
}

}  // namespace lacuna::internal
