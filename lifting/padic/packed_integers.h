#ifndef LACUNA_LIFTING_PADIC_PACKED_INTEGERS_H_
#define LACUNA_LIFTING_PADIC_PACKED_INTEGERS_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/field/kernels/kernels.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// A dense integer matrix packed into as few bytes an entry as hold it, for
// exact products with vectors of 32-bit digits.
class PackedIntegers {
 public:
  // For `vectors` at a time.
  // Requires: dense storage, and entries below 2^entry_bits <= 2^31.
  PackedIntegers(const IntegerMatrix& a, int entry_bits, size_t vectors,
                 ThreadPool& pool, const Kernels& kernels = BestKernels());

  // Rows come in groups of kExactRows.
  size_t groups() const { return groups_; }

  // Sets that vector. Threads may load one each.
  // Requires: digits of at most 2^30.
  void Load(size_t vector, const int64_t* x);
  // Gives each vector's kExactRows sums, one vector after another.
  // Requires: sums that fit 63 bits.
  void MultiplyGroup(size_t group, int64_t* sums) const;

 private:
  template <typename Entry>
  void PackGroup(const IntegerMatrix& a, size_t group);
  void PackQuads(const IntegerMatrix& a, size_t group);

  const Kernels& kernels_;
  size_t cols_;
  size_t groups_;
  size_t entry_bytes_;
  bool in_quads_;  // For Kernels::byte_rows.
  bool in_tiles_;  // For TileKernels::byte_rows, and then also in quads.
  size_t quads_;
  size_t group_bytes_;
  Buffer<char> bytes_;
  Buffer<int32_t> digits_;  // As the kernel takes them.
  // Of each vector's sums, if the entries are stored with a bias.
  std::vector<int64_t> excess_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_PACKED_INTEGERS_H_
