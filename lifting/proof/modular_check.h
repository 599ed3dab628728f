#ifndef LACUNA_LIFTING_PROOF_MODULAR_CHECK_H_
#define LACUNA_LIFTING_PROOF_MODULAR_CHECK_H_

#include <gmpxx.h>

#include <cstdint>

#include "absl/types/span.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/runtime/context.h"

// Checks of a x = b modulo a prime of a width that no method uses. They prove
// nothing: they guard against defects in the code that a proof trusts. Each
// costs one pass over the matrix and one over the solution.

namespace lacuna::internal {

// For one block, and a fixed prime. If there are `denominators`, the matrix is
// `a` over them, entry by entry.
bool HoldsModuloCheckPrime(const IntegerMatrix& a,
                           absl::Span<const mpz_class> b,
                           const FractionVector& x, Context& context,
                           const IntegerArray* denominators = nullptr);

// The last check of a whole solution, against the system as the caller gave it.
// Its prime, drawn from the seed, goes to the statistics. In a team, each
// member brings its own share of x, and all get the same verdict. Ends the call
// with Internal if it fails.
void CheckSolution(const RationalMatrix& a, const RationalMatrix& b,
                   absl::Span<const FractionVector> x, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_MODULAR_CHECK_H_
