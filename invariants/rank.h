#ifndef LACUNA_INVARIANTS_RANK_H_
#define LACUNA_INVARIANTS_RANK_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/invariants/options.h"
#include "lacuna/runtime/probable.h"
#include "lacuna/solver/options.h"

namespace lacuna {

// Never too large, so full rank is always proved. A smaller rank is proved if
// that costs a small factor.
absl::StatusOr<Probable<size_t>> Rank(const RationalMatrix& a,
                                      const InvariantOptions& options = {},
                                      SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_INVARIANTS_RANK_H_
