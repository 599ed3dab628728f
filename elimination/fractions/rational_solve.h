#ifndef LACUNA_ELIMINATION_FRACTIONS_RATIONAL_SOLVE_H_
#define LACUNA_ELIMINATION_FRACTIONS_RATIONAL_SOLVE_H_

#include <gmpxx.h>

#include <vector>

#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/elimination/structure/tearing.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/outcome.h"

namespace lacuna::internal {

// Right-hand sides, one vector each.
using IntegerColumns = std::vector<std::vector<mpz_class>>;

// Solves a x = b by exact elimination, so the result needs no further proof.
// A small or dense core is eliminated without fractions, and anything else by
// sparse LU in fractions. Setback: kSingular.
Outcome<Columns> SolveInFractions(const IntegerMatrix& a,
                                  const Tearing& tearing,
                                  const IntegerColumns& b, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_FRACTIONS_RATIONAL_SOLVE_H_
