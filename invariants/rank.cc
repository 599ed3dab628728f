#include "lacuna/invariants/rank.h"

#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/rank_search.h"

namespace lacuna {

absl::StatusOr<Probable<size_t>> Rank(const RationalMatrix& a,
                                      const InvariantOptions& options,
                                      SolveStats* stats) {
  return internal::CallInvariant<Probable<size_t>>(
      {a}, options, stats,
      [&](internal::Context& context) {
        return internal::FindRank(a, context);
      },
      internal::Sharing::kShared,
      "a rank needs a field: modulo each prime factor it can be another");
}

}  // namespace lacuna
