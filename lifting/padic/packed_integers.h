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
  PackedIntegers(const IntegerMatrix& a, int entry_bits, ThreadPool& pool);

  // Rows come in groups of kExactRows.
  size_t groups() const { return groups_; }
  // Requires: sums that fit 63 bits.
  void MultiplyGroup(size_t group, const int32_t* x, int64_t* sums) const {
    kernels_.exact_rows(&bytes_[group * kExactRows * cols_ * entry_bytes_],
                        entry_bytes_, cols_, x, sums);
  }

 private:
  template <typename Entry>
  void PackGroup(const IntegerMatrix& a, size_t group);

  const Kernels& kernels_ = BestKernels();
  size_t cols_;
  size_t groups_;
  size_t entry_bytes_;
  Buffer<char> bytes_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_PACKED_INTEGERS_H_
