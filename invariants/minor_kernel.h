#ifndef LACUNA_INVARIANTS_MINOR_KERNEL_H_
#define LACUNA_INVARIANTS_MINOR_KERNEL_H_

#include <gmpxx.h>

#include <vector>

#include "lacuna/invariants/kernel_vector.h"
#include "lacuna/runtime/context.h"

// Kernel vectors by solving with a regular minor. They are dense while they are
// computed, so this suits few free columns, or long entries.
namespace lacuna::internal {

// The vector of each `free` column, for the minor's rows alone.
std::vector<KernelVector> SolveForKernel(const RationalMatrix& a,
                                         const Indices& rows,
                                         const Indices& columns,
                                         const Indices& free, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_MINOR_KERNEL_H_
