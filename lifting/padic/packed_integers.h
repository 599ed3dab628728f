#ifndef LACUNA_LIFTING_PADIC_PACKED_INTEGERS_H_
#define LACUNA_LIFTING_PADIC_PACKED_INTEGERS_H_

#include <cstddef>
#include <cstdint>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/field/kernels/kernels.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// A dense integer matrix packed into as few bytes an entry as hold it, for
// exact products with vectors of 32-bit digits.
class PackedIntegers {
 public:
  // Requires: dense storage, and entries below 2^entry_bits <= 2^31.
  PackedIntegers(const IntegerMatrix& a, int entry_bits, ThreadPool& pool,
                 const Kernels& kernels = BestKernels());

  // A vector as the kernel takes it.
  struct Digits {
    Buffer<int32_t> words;
    int64_t excess = 0;  // Of each sum, if the entries are stored with a bias.
  };

  // Rows come in groups of kExactRows.
  size_t groups() const { return groups_; }

  // Requires: digits of at most 2^30.
  void Load(const int64_t* x, Digits& digits) const;
  // Requires: sums that fit 63 bits.
  void MultiplyGroup(size_t group, const Digits& x, int64_t* sums) const;

 private:
  template <typename Entry>
  void PackGroup(const IntegerMatrix& a, size_t group);
  void PackQuads(const IntegerMatrix& a, size_t group);

  const Kernels& kernels_;
  size_t cols_;
  size_t groups_;
  size_t entry_bytes_;
  bool in_quads_;  // For Kernels::byte_rows.
  size_t group_bytes_;
  Buffer<char> bytes_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_PACKED_INTEGERS_H_
