#include "lacuna/field/packed/packed_matrix.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>
#include <vector>

#include "lacuna/field/packed/packed_kernels.h"

namespace lacuna::internal {
namespace {

// Columns that stand together on both sides of a gather.
struct Run {
  uint32_t from;
  uint32_t to;
  uint32_t length;
};

// No run of bits crosses a word's end, on either side.
std::vector<Run> RunsOf(IndexSpan columns, bool of_bits) {
  std::vector<Run> runs;
  for (uint32_t k = 0; k < columns.size(); ++k) {
    if (k == 0 || columns[k] != columns[k - 1] + 1 ||
        (of_bits && (k % 64 == 0 || columns[k] % 64 == 0)))
      runs.push_back({columns[k], k, 0});
    ++runs.back().length;
  }
  return runs;
}

// Some rows at a time, so that a run's shifts and mask are worked out once.
void GatherBits(ConstPackedView from, const std::vector<Run>& runs,
                PackedView to) {
  constexpr size_t kRows = 16;
  for (size_t top = 0; top < to.rows; top += kRows) {
    const size_t bottom = std::min(to.rows, top + kRows);
    Clear(to.Rows(top, bottom - top));
    for (const Run run : runs) {
      const int turn = static_cast<int>(run.to - run.from);
      const uint64_t mask = ~uint64_t{0} >> (64 - run.length) << run.to % 64;
      for (size_t i = top; i < bottom; ++i)
        to.row<uint64_t>(i)[run.to / 64] |=
            std::rotl(from.row<uint64_t>(i)[run.from / 64], turn) & mask;
    }
  }
}

// Swaps the off-diagonal quarters of every square of that half side.
template <size_t kHalf>
void TransposeBits(uint64_t (&words)[64]) {
  constexpr uint64_t kLow = ~uint64_t{0} / ((uint64_t{1} << kHalf) + 1);
  for (size_t top = 0; top < 64; top += 2 * kHalf) {
    for (size_t i = top; i < top + kHalf; ++i) {
      const uint64_t change = (words[i] >> kHalf ^ words[i + kHalf]) & kLow;
      words[i] ^= change << kHalf;
      words[i + kHalf] ^= change;
    }
  }
  if constexpr (kHalf > 1) TransposeBits<kHalf / 2>(words);
}

void GatherTransposedBits(ConstPackedView from, IndexSpan rows, PackedView to) {
  for (size_t left = 0; left < to.cols; left += 64) {
    for (size_t top = 0; top < to.rows; top += 64) {
      uint64_t words[64] = {};
      for (size_t k = 0; k < std::min<size_t>(64, to.cols - left); ++k)
        words[k] = from.row<uint64_t>(rows[left + k])[top / 64];
      TransposeBits<32>(words);
      for (size_t k = 0; k < std::min<size_t>(64, to.rows - top); ++k)
        to.row<uint64_t>(top + k)[left / 64] = words[k];
    }
  }
}

// In strips, so that each cache line is fetched once. An entry is `words`
// words.
template <typename Word, typename Count>
void GatherTransposedWords(ConstPackedView from, IndexSpan rows, PackedView to,
                           Count words) {
  constexpr size_t kStrip = 32;
  for (size_t left = 0; left < to.cols; left += kStrip) {
    const size_t count = std::min(kStrip, to.cols - left);
    const Word* sources[kStrip];
    for (size_t k = 0; k < count; ++k)
      sources[k] = from.row<Word>(rows[left + k]);
    for (size_t i = 0; i < to.rows; ++i) {
      Word* line = to.row<Word>(i) + left * words;
      for (size_t k = 0; k < count; ++k) {
        for (size_t w = 0; w < words; ++w) *line++ = sources[k][i * words + w];
      }
    }
  }
}

}  // namespace

// The kernels may read a line past the last row.
PackedMatrix::PackedMatrix(size_t rows, size_t cols, size_t bits)
    : rows_(rows), cols_(cols), bits_(bits), bytes_(bytes() + kLineBytes) {
  std::memset(bytes_.data(), 0, bytes_.size());
}

PackedMatrix::PackedMatrix(ConstPackedView source)
    : PackedMatrix(source.rows, source.cols, source.bits) {
  Copy(source, view());
}

void Copy(ConstPackedView from, PackedView to) {
  for (size_t i = 0; i < to.rows; ++i)
    std::copy_n(from.row(i), to.row_bytes(), to.row(i));
}

void Clear(PackedView a) {
  const size_t bytes = a.row_bytes();
  const size_t together = bytes == a.stride ? a.rows : 1;
  for (size_t i = 0; i < a.rows; i += together)
    std::fill_n(a.row(i), together * bytes, 0);
}

void SwapRows(PackedView a, size_t i, size_t j) {
  constexpr size_t kPiece = 512;
  uint8_t spare[kPiece];
  for (size_t at = 0; at < a.row_bytes(); at += kPiece) {
    const size_t count = std::min(kPiece, a.row_bytes() - at);
    std::copy_n(a.row(i) + at, count, spare);
    std::copy_n(a.row(j) + at, count, a.row(i) + at);
    std::copy_n(spare, count, a.row(j) + at);
  }
}

void GatherRows(ConstPackedView from, IndexSpan rows, PackedView to) {
  for (size_t k = 0; k < rows.size(); ++k)
    std::copy_n(from.row(rows[k]), to.row_bytes(), to.row(k));
}

void ScatterRows(ConstPackedView from, IndexSpan rows, PackedView to) {
  for (size_t k = 0; k < rows.size(); ++k)
    std::copy_n(from.row(k), from.row_bytes(), to.row(rows[k]));
}

void GatherColumns(ConstPackedView from, IndexSpan columns, PackedView to) {
  const std::vector<Run> runs = RunsOf(columns, from.bits == 1);
  if (from.bits == 1) return GatherBits(from, runs, to);
  const size_t bytes = from.bits / 8;
  for (size_t i = 0; i < to.rows; ++i) {
    for (const Run& run : runs)
      std::copy_n(from.row(i) + run.from * bytes, run.length * bytes,
                  to.row(i) + run.to * bytes);
  }
}

void GatherTransposed(ConstPackedView from, IndexSpan rows, PackedView to) {
  constexpr std::integral_constant<size_t, 1> kOne;
  switch (from.bits) {
    case 1:
      return GatherTransposedBits(from, rows, to);
    case 8:
      return GatherTransposedWords<uint8_t>(from, rows, to, kOne);
    case 32:
      return GatherTransposedWords<uint32_t>(from, rows, to, kOne);
    case 64:
      return GatherTransposedWords<uint64_t>(from, rows, to, kOne);
    default:
      return GatherTransposedWords<uint64_t>(from, rows, to, from.bits / 64);
  }
}

PackedMatrix Transposed(ConstPackedView a) {
  std::vector<uint32_t> rows(a.rows);
  std::iota(rows.begin(), rows.end(), 0);
  PackedMatrix result(a.cols, a.rows, a.bits);
  GatherTransposed(a, rows, result.view());
  return result;
}

size_t NextNonzero(ConstPackedView a, size_t i, size_t first) {
  if (a.bits == 1) {
    for (; first < a.cols; first = first / 64 * 64 + 64) {
      if (const uint64_t rest = a.row<uint64_t>(i)[first / 64] >> first % 64)
        return first + std::countr_zero(rest);
    }
    return a.cols;
  }
  const size_t bytes = a.bits / 8, end = a.row_bytes();
  size_t at = first * bytes;
  for (uint64_t word = 0; at + sizeof word <= end; at += sizeof word) {
    std::memcpy(&word, a.row(i) + at, sizeof word);
    if (word != 0) break;
  }
  while (at < end && a.row(i)[at] == 0) ++at;
  return at < (first + 1) * bytes ? first : at / bytes;
}

bool IsZero(ConstPackedView a) {
  for (size_t i = 0; i < a.rows; ++i) {
    if (NextNonzero(a, i) < a.cols) return false;
  }
  return true;
}

}  // namespace lacuna::internal
