// What Solve and SolveInteger share.

#ifndef LACUNA_SOLVER_SOLVE_CALL_H_
#define LACUNA_SOLVER_SOLVE_CALL_H_

#include <cstddef>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/runtime/context.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// Calls body(the matrix, transposed if the options say so, context), once the
// arguments have passed their checks.
absl::StatusOr<Solution> CallSolve(
    const RationalMatrix& a, const RationalMatrix& b,
    const SolveOptions& options, const TestSwitches& switches,
    SolveStats* stats,
    absl::FunctionRef<Solution(const RationalMatrix&, Context&)> body);

// For a system that may have many solutions. The caller's own seed picks one,
// so that a call without a seed always returns the same.
Context RepeatableContext(const SolveOptions& options, Context& context);

// Makes the last check if x is whole and over the rationals, and appends its
// `entries`, or all if there are none. A solution modulo a prime has been
// multiplied out already.
void CheckAndAppend(const RationalMatrix& a, const RationalMatrix& b, Columns x,
                    absl::Span<const size_t> entries, SolutionStorage& solution,
                    Context& context);

// Solve, with the settings that are not public.
absl::StatusOr<Solution> SolveWithSwitches(const RationalMatrix& a,
                                           const RationalMatrix& b,
                                           const SolveOptions& options,
                                           const TestSwitches& switches,
                                           SolveStats* stats);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_SOLVE_CALL_H_
