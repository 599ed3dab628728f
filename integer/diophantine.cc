#include "lacuna/integer/diophantine.h"

#include "lacuna/integer/diophantine_call.h"

namespace lacuna {

absl::StatusOr<Solution> SolveInteger(const RationalMatrix& a,
                                      const RationalMatrix& b,
                                      const SolveOptions& options,
                                      SolveStats* stats) {
  return internal::CallSolveInteger(a, b, options, stats,
                                    [](const auto&, auto&, auto&) {});
}

absl::StatusOr<RationalMatrix> IntegerNullspace(const RationalMatrix& a,
                                                const InvariantOptions& options,
                                                SolveStats* stats) {
  return internal::CallIntegerNullspace(
      a, options, stats,
      [](const RationalMatrix& basis, auto&) { return basis; });
}

}  // namespace lacuna
