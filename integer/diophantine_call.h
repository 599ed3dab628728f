// The public calls for integer solutions, with a step that may improve what
// they find before it is checked.

#ifndef LACUNA_INTEGER_DIOPHANTINE_CALL_H_
#define LACUNA_INTEGER_DIOPHANTINE_CALL_H_

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/invariants/options.h"
#include "lacuna/runtime/context.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// improve(matrix, x, context) gets integers over 1.
absl::StatusOr<Solution> CallSolveInteger(
    const RationalMatrix& a, const RationalMatrix& b,
    const SolveOptions& options, SolveStats* stats,
    absl::FunctionRef<void(const RationalMatrix&, Columns&, Context&)> improve);

absl::StatusOr<RationalMatrix> CallIntegerNullspace(
    const RationalMatrix& a, const InvariantOptions& options, SolveStats* stats,
    absl::FunctionRef<RationalMatrix(const RationalMatrix&, Context&)> improve);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_DIOPHANTINE_CALL_H_
