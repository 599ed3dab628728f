#include "lacuna/lifting/padic/packed_integers.h"

namespace lacuna::internal {

namespace {

// Kernels::byte_rows takes entries without a sign.
constexpr int kBias = 128;

// For fewer products of a group, configuring the tiles costs more than they
// save.
constexpr size_t kMinTiledProducts = 512;

size_t Quads(size_t count, size_t step) {
  return (count + 4 * step - 1) / (4 * step) * step;
}

}  // namespace

PackedIntegers::PackedIntegers(const IntegerMatrix& a, int entry_bits,
                               size_t vectors, ThreadPool& pool,
                               const Kernels& kernels)
    : kernels_(kernels),
      cols_(a.cols),
      groups_((a.rows() + kExactRows - 1) / kExactRows),
      entry_bytes_(entry_bits < 8    ? 1
                   : entry_bits < 16 ? 2
                                     : 4),
      in_quads_(entry_bytes_ == 1 && kernels.byte_rows != nullptr),
      in_tiles_(in_quads_ && kernels.tiles != nullptr && vectors > 1 &&
                vectors * cols_ >= kMinTiledProducts),
      quads_(Quads(cols_, in_tiles_ ? kStripStep : 1)),
      group_bytes_(kExactRows * 4 * quads_ * entry_bytes_),
      bytes_(groups_ * group_bytes_),
      digits_(vectors * 4 * quads_ + (in_tiles_ ? kStripSlack : 0), 0),
      excess_(vectors) {
  pool.ForRanges(groups_, a.entries(), [&](size_t group, size_t end) {
    for (; group < end; ++group) {
      if (in_quads_) {
        PackQuads(a, group);
        continue;
      }
      if (entry_bytes_ == 1) PackGroup<int8_t>(a, group);
      if (entry_bytes_ == 2) PackGroup<int16_t>(a, group);
      if (entry_bytes_ == 4) PackGroup<int32_t>(a, group);
    }
  });
}

void PackedIntegers::Load(size_t vector, const int64_t* x) {
  int32_t* words = &digits_[vector * 4 * quads_];
  if (!in_quads_) {
    std::copy_n(x, cols_, words);
    return;
  }
  // A quad's four words are a line apart. VNNI's lines have one word.
  size_t line = 1, step_words = 4;
  if (in_tiles_) {
    const size_t top = vector / kStripRows * kStripRows;
    line = kStripStep;
    step_words = 4 * line * std::min(kStripRows, excess_.size() - top);
    words = &digits_[4 * (top * quads_ + (vector - top) * line)];
  }
  constexpr uint32_t kHalves = 0x8080'8080;
  int64_t sum = 0;
  for (size_t j = 0, cols = cols_; j < cols; words += step_words) {
    auto* bytes = reinterpret_cast<uint8_t*>(words);
    for (const size_t end = std::min(cols, j + 4 * line); j < end;
         ++j, ++bytes) {
      const uint32_t signed_bytes =
          (static_cast<uint32_t>(x[j]) + kHalves) ^ kHalves;
      for (size_t byte = 0; byte < 4; ++byte)
        bytes[4 * line * byte] = signed_bytes >> 8 * byte;
      sum += x[j];
    }
  }
  excess_[vector] = kBias * sum;
}

void PackedIntegers::MultiplyGroup(size_t group, int64_t* sums) const {
  const auto* entries =
      reinterpret_cast<const uint8_t*>(&bytes_[group * group_bytes_]);
  if (in_tiles_)
    kernels_.tiles->byte_rows(entries, quads_,
                              reinterpret_cast<const uint32_t*>(digits_.data()),
                              excess_.size(), sums);
  for (size_t v = 0; v < excess_.size(); ++v, sums += kExactRows) {
    const int32_t* x = &digits_[v * 4 * quads_];
    if (!in_quads_) {
      kernels_.exact_rows(entries, entry_bytes_, cols_, x, sums);
    } else if (!in_tiles_) {
      kernels_.byte_rows(entries, quads_, reinterpret_cast<const int8_t*>(x),
                         sums);
    }
    for (size_t i = 0; i < kExactRows; ++i) sums[i] -= excess_[v];
  }
}

void PackedIntegers::PackQuads(const IntegerMatrix& a, size_t group) {
  const size_t top = group * kExactRows, cols = cols_;
  auto* to = reinterpret_cast<uint8_t*>(&bytes_[group * group_bytes_]);
  std::fill_n(to, group_bytes_, kBias);
  for (size_t i = 0; i < std::min(kExactRows, a.rows() - top); ++i) {
    const int64_t* from = a.value.words() + (top + i) * cols;
    for (size_t j = 0; j < cols; ++j)
      to[(j / 4 * kExactRows + i) * 4 + j % 4] = from[j] + kBias;
  }
}

template <typename Entry>
void PackedIntegers::PackGroup(const IntegerMatrix& a, size_t group) {
  const size_t top = group * kExactRows;
  const size_t height = std::min(kExactRows, a.rows() - top);
  const size_t cols = cols_;
  const int64_t* from = a.value.words() + top * cols;
  Entry* to = reinterpret_cast<Entry*>(&bytes_[group * group_bytes_]);
  for (size_t j = 0; j < cols; ++j, to += kExactRows) {
    for (size_t i = 0; i < height; ++i)
      to[i] = static_cast<Entry>(from[i * cols + j]);
    std::fill(to + height, to + kExactRows, 0);
  }
}

}  // namespace lacuna::internal
