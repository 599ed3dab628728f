#ifndef LACUNA_INVARIANTS_MODULAR_KERNEL_H_
#define LACUNA_INVARIANTS_MODULAR_KERNEL_H_

// Kernels modulo the context's modulus, by connected parts. Vectors are
// columns, with entries in [0, modulus).

#include "lacuna/planner/modular/modular_echelon.h"

namespace lacuna::internal {

// For a prime. Eliminates the columns in `order`, a permutation: the pivots and
// the kernel's columns come in that order.
ModularEchelon FindModularEchelon(const RationalMatrix& a, const Indices& order,
                                  bool with_rows, Context& context);

// For a prime: `count` independent vectors, or all if there are fewer.
IntegerMatrix SampleModularKernel(const RationalMatrix& a, size_t count,
                                  Context& context);

// For any other number: generators of the module, up to `count` of them.
IntegerMatrix GenerateKernel(const RationalMatrix& a, size_t count,
                             Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_MODULAR_KERNEL_H_
