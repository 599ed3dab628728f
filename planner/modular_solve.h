#ifndef LACUNA_PLANNER_MODULAR_SOLVE_H_
#define LACUNA_PLANNER_MODULAR_SOLVE_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/krylov/options.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/outcome.h"

namespace lacuna::internal {

// Solves a square system modulo the context's modulus, and multiplies the
// solution out. Setback: kSingular. A team distributes the core of the largest
// part, and every member gets the whole solution; or else, on every member, the
// setback is kNotApplicable.
Outcome<Columns> SolveModulo(const RationalMatrix& a, const RationalMatrix& b,
                             Context& context);

// Whether the caller asked for a method that only applies the matrix.
bool AsksForKrylov(const Context& context);

// The one that the caller asked for, or else the best.
inline KrylovMethod KrylovMethodOf(const Context& context) {
  return context.method == Method::kBlock ? KrylovMethod::kBlockWiedemann
                                          : KrylovMethod::kAuto;
}

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_MODULAR_SOLVE_H_
