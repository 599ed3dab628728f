#ifndef LACUNA_LIFTING_NUMERIC_NUMERIC_LIFTING_H_
#define LACUNA_LIFTING_NUMERIC_NUMERIC_LIFTING_H_

#include "lacuna/lifting/lifting_task.h"
#include "lacuna/lifting/numeric/numeric_system.h"

namespace lacuna::internal {

// Solves by exact refinement of floating-point solves, and proves the solution.
// That it is the only one is for the caller to prove, unless system.dominance()
// does. Setback: kNotApplicable, if the matrix is too ill-conditioned for
// doubles.
Outcome<Columns> LiftNumerically(const LiftingTask& task, NumericSystem& system,
                                 Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_NUMERIC_LIFTING_H_
