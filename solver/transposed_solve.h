#ifndef LACUNA_SOLVER_TRANSPOSED_SOLVE_H_
#define LACUNA_SOLVER_TRANSPOSED_SOLVE_H_

#include <cstddef>

#include "absl/types/span.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/outcome.h"

namespace lacuna::internal {

// Row i of A^-1 B is y' B, where A' y = e_i. So a few rows take a solve each,
// however many columns B has.

// Whether that is quicker than a solve for each column, if all solutions are of
// about one length.
bool PrefersTransposedSolve(const RationalMatrix& a, const RationalMatrix& b,
                            absl::Span<const size_t> entries);

// Those rows of the solution of a square system, by this process alone. Each y
// is proved, and the products are exact. Setback: kSingular.
Outcome<Solution> SolveTransposed(const RationalMatrix& a,
                                  const RationalMatrix& b,
                                  absl::Span<const size_t> entries,
                                  Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_TRANSPOSED_SOLVE_H_
