#include "lacuna/lifting/padic/packed_integers.h"

namespace lacuna::internal {

namespace {

// Kernels::byte_rows takes entries without a sign.
constexpr int kBias = 128;

size_t Quads(size_t count) { return (count + 3) / 4; }

}  // namespace

PackedIntegers::PackedIntegers(const IntegerMatrix& a, int entry_bits,
                               ThreadPool& pool, const Kernels& kernels)
    : kernels_(kernels),
      cols_(a.cols),
      groups_((a.rows() + kExactRows - 1) / kExactRows),
      entry_bytes_(entry_bits < 8    ? 1
                   : entry_bits < 16 ? 2
                                     : 4),
      in_quads_(entry_bytes_ == 1 && kernels.byte_rows != nullptr),
      group_bytes_(kExactRows * 4 * Quads(cols_) * entry_bytes_),
      bytes_(groups_ * group_bytes_) {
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

void PackedIntegers::Load(const int64_t* x, Digits& digits) const {
  digits.words.resize(4 * Quads(cols_));
  if (!in_quads_) {
    std::copy_n(x, cols_, digits.words.begin());
    return;
  }
  constexpr uint32_t kHalves = 0x8080'8080;
  auto* bytes = reinterpret_cast<uint8_t*>(digits.words.data());
  int64_t sum = 0;
  for (size_t j = 0, cols = cols_; j < 4 * Quads(cols); ++j) {
    const int64_t digit = j < cols ? x[j] : 0;
    const uint32_t signed_bytes =
        (static_cast<uint32_t>(digit) + kHalves) ^ kHalves;
    for (size_t byte = 0; byte < 4; ++byte)
      bytes[j / 4 * 16 + 4 * byte + j % 4] = signed_bytes >> 8 * byte;
    sum += digit;
  }
  digits.excess = kBias * sum;
}

void PackedIntegers::MultiplyGroup(size_t group, const Digits& x,
                                   int64_t* sums) const {
  const char* entries = &bytes_[group * group_bytes_];
  if (!in_quads_)
    return kernels_.exact_rows(entries, entry_bytes_, cols_, x.words.data(),
                               sums);
  kernels_.byte_rows(reinterpret_cast<const uint8_t*>(entries), Quads(cols_),
                     reinterpret_cast<const int8_t*>(x.words.data()), sums);
  for (size_t i = 0; i < kExactRows; ++i) sums[i] -= x.excess;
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
