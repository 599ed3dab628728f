#include "lacuna/lifting/padic/packed_integers.h"

namespace lacuna::internal {

PackedIntegers::PackedIntegers(const IntegerMatrix& a, int entry_bits,
                               ThreadPool& pool)
    : cols_(a.cols),
      groups_((a.rows() + kExactRows - 1) / kExactRows),
      entry_bytes_(entry_bits < 8    ? 1
                   : entry_bits < 16 ? 2
                                     : 4),
      bytes_(groups_ * kExactRows * cols_ * entry_bytes_) {
  pool.ForRanges(groups_, a.entries(), [&](size_t group, size_t end) {
    for (; group < end; ++group) {
      if (entry_bytes_ == 1) PackGroup<int8_t>(a, group);
      if (entry_bytes_ == 2) PackGroup<int16_t>(a, group);
      if (entry_bytes_ == 4) PackGroup<int32_t>(a, group);
    }
  });
}

template <typename Entry>
void PackedIntegers::PackGroup(const IntegerMatrix& a, size_t group) {
  const size_t top = group * kExactRows;
  const size_t height = std::min(kExactRows, a.rows() - top);
  const size_t cols = cols_;
  const int64_t* from = a.value.words() + top * cols;
  Entry* to = reinterpret_cast<Entry*>(bytes_.data()) + top * cols;
  for (size_t j = 0; j < cols; ++j, to += kExactRows) {
    for (size_t i = 0; i < height; ++i)
      to[i] = static_cast<Entry>(from[i * cols + j]);
    std::fill(to + height, to + kExactRows, 0);
  }
}

}  // namespace lacuna::internal
