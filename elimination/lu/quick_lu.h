#ifndef LACUNA_ELIMINATION_LU_QUICK_LU_H_
#define LACUNA_ELIMINATION_LU_QUICK_LU_H_

#include <memory>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/outcome.h"

namespace lacuna::internal {

// A sparse LU factorisation mod p that is not planned: it weighs just two
// reductions, for callers that factor often or stand below the planner.
// Setbacks: kSingular mod p, and kNotApplicable if p divides a denominator.
Outcome<std::unique_ptr<InnerSolver>> FactorQuickly(const PrimeField& field,
                                                    const RationalMatrix& a,
                                                    Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_QUICK_LU_H_
