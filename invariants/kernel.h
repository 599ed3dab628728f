#ifndef LACUNA_INVARIANTS_KERNEL_H_
#define LACUNA_INVARIANTS_KERNEL_H_

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <vector>

#include "lacuna/invariants/kernel_vector.h"
#include "lacuna/planner/modular/modular_echelon.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/outcome.h"

namespace lacuna::internal {

// Over the rationals. Eliminates the columns in `order`, a permutation. The
// result is proved.
Kernel FindKernel(const RationalMatrix& a, const Indices& order,
                  Context& context);

// The form of some rows modulo a further prime, on any thread.
using FormOfRows = std::function<ModularEchelon(const PrimeField&,
                                                const Indices& rows, Context&)>;

// Lifts a form modulo a prime, with its rows. The result has vectors only for
// the `chosen` columns that are free, and only those need be right in the
// forms. They are proved to be in the kernel, and to end in their columns.
// Setback: kUnluckyPrime.
Outcome<Kernel> LiftKernel(const RationalMatrix& a, const PrimeField& field,
                           ModularEchelon form, const std::vector<bool>& chosen,
                           const FormOfRows& again, Context& context);

// The same by solving with the minor that `kernel` names, for those `free`
// columns.
Outcome<Kernel> SolveAndCheckKernel(const RationalMatrix& a, Kernel kernel,
                                    const Indices& free, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_KERNEL_H_
