#ifndef LACUNA_INTEGER_DIOPHANTINE_H_
#define LACUNA_INTEGER_DIOPHANTINE_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/invariants/options.h"
#include "lacuna/solver/options.h"

// Integer solutions of systems of any shape, whose own entries may be
// fractions. Both results are proved, and their entries are about as long as a
// largest minor. Both fail with InvalidArgument if there is a modulus.
namespace lacuna {

// As Solve, but x is integral. options.min_norm does not apply.
// Fails: FailedPrecondition if there is no such x; stats->certificate proves
// it, and stats->least_denominator is set if there are solutions in fractions.
absl::StatusOr<Solution> SolveInteger(const RationalMatrix& a,
                                      const RationalMatrix& b,
                                      const SolveOptions& options = {},
                                      SolveStats* stats = nullptr);

// A basis of all integer x with a * x = 0, a vector a column.
absl::StatusOr<RationalMatrix> IntegerNullspace(
    const RationalMatrix& a, const InvariantOptions& options = {},
    SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_INTEGER_DIOPHANTINE_H_
