#ifndef LACUNA_FIELD_DENSE_KERNEL_BASIS_H_
#define LACUNA_FIELD_DENSE_KERNEL_BASIS_H_

#include <cstdint>
#include <vector>

#include "lacuna/field/packed/packed_field.h"

namespace lacuna::internal {

// Independent vectors, as columns. Vector k is 1 in row free[k], where the
// others are 0.
struct KernelBasis {
  std::vector<uint32_t> free;  // Rising.
  PackedMatrix vectors;
};

// A basis of the combinations of x's columns for which the same combination of
// the columns of `images` is zero. Each vector ends at its free row, so a whole
// kernel comes out as the reduced echelon form gives it. `rank` gets the
// dimension of the span of both together.
KernelBasis ReduceFromTheEnd(const PackedField& field, ConstPackedView x,
                             ConstPackedView images, ThreadPool& pool,
                             size_t* rank = nullptr);

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_DENSE_KERNEL_BASIS_H_
