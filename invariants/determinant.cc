#include "lacuna/invariants/determinant.h"

#include "lacuna/invariants/determinant_search.h"
#include "lacuna/invariants/invariant_call.h"

namespace lacuna {

absl::StatusOr<Probable<mpq_class>> Determinant(const RationalMatrix& a,
                                                const InvariantOptions& options,
                                                SolveStats* stats) {
  return internal::CallInvariant<Probable<mpq_class>>(
      {a}, options, stats,
      [&](internal::Context& context) {
        return internal::FindDeterminant(a, context);
      },
      internal::Sharing::kShared, internal::kAnyModulus);
}

}  // namespace lacuna
