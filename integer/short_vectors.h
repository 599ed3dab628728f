#ifndef LACUNA_INTEGER_SHORT_VECTORS_H_
#define LACUNA_INTEGER_SHORT_VECTORS_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/invariants/options.h"
#include "lacuna/solver/options.h"

// The results of diophantine.h, made short by fplll's lattice reduction. Only
// this target links that library. They fail as those do, and can be cancelled
// only between the independent parts of a kernel.
namespace lacuna {

// As IntegerNullspace, and the basis is LLL-reduced.
absl::StatusOr<RationalMatrix> ShortIntegerNullspace(
    const RationalMatrix& a, const InvariantOptions& options = {},
    SolveStats* stats = nullptr);

// As SolveInteger, and x is reduced against that basis by Babai's nearest
// plane. It is short, but need not be the shortest.
absl::StatusOr<Solution> SolveShortInteger(const RationalMatrix& a,
                                           const RationalMatrix& b,
                                           const SolveOptions& options = {},
                                           SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_INTEGER_SHORT_VECTORS_H_
