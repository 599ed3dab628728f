#ifndef LACUNA_INVARIANTS_DETERMINANT_H_
#define LACUNA_INVARIANTS_DETERMINANT_H_

#include <gmpxx.h>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/invariants/options.h"
#include "lacuna/runtime/probable.h"
#include "lacuna/solver/options.h"

namespace lacuna {

// Proved if it is zero, if there is a modulus, or if the proof costs a small
// factor. With a modulus m, prime or not, an integer in [0, m). Fails:
// InvalidArgument if `a` is not square.
absl::StatusOr<Probable<mpq_class>> Determinant(
    const RationalMatrix& a, const InvariantOptions& options = {},
    SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_INVARIANTS_DETERMINANT_H_
