#include "lacuna/integer/short_vectors.h"

#include "lacuna/integer/diophantine_call.h"
#include "lacuna/integer/integer_kernel.h"
#include "lacuna/integer/lattice_reduction.h"

namespace lacuna {

using internal::Context;

absl::StatusOr<RationalMatrix> ShortIntegerNullspace(
    const RationalMatrix& a, const InvariantOptions& options,
    SolveStats* stats) {
  return internal::CallIntegerNullspace(
      a, options, stats, [&](const RationalMatrix& basis, Context& context) {
        internal::Columns none;
        return ReduceLattice(basis, none, context);
      });
}

absl::StatusOr<Solution> SolveShortInteger(const RationalMatrix& a,
                                           const RationalMatrix& b,
                                           const SolveOptions& options,
                                           SolveStats* stats) {
  return internal::CallSolveInteger(
      a, b, options, stats,
      [](const RationalMatrix& matrix, internal::Columns& x, Context& context) {
        if (!context.stats.unique)
          ReduceLattice(FindIntegerKernel(matrix, context), x, context);
      });
}

}  // namespace lacuna
