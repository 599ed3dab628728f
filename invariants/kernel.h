#ifndef LACUNA_INVARIANTS_KERNEL_H_
#define LACUNA_INVARIANTS_KERNEL_H_

#include <gmpxx.h>

#include <cstdint>

#include "lacuna/invariants/kernel_vector.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Over the rationals. Eliminates the columns in `order`, a permutation. The
// result is proved.
Kernel FindKernel(const RationalMatrix& a, const Indices& order,
                  Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_KERNEL_H_
