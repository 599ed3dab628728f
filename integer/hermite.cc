#include "lacuna/integer/hermite.h"

#include "lacuna/integer/hermite_search.h"
#include "lacuna/integer/integer_call.h"

namespace lacuna {

using internal::Context;
using internal::IntegerRows;
using internal::MatrixOf;

absl::StatusOr<RationalMatrix> HermiteForm(const RationalMatrix& a,
                                           const InvariantOptions& options,
                                           SolveStats* stats) {
  return internal::CallOnIntegers<RationalMatrix>(
      "the Hermite form", a, options, stats, [&](Context& context) {
        return MatrixOf(FindHermiteForm(a, context), a.cols());
      });
}

absl::StatusOr<HermiteDecomposition> HermiteFormWithTransform(
    const RationalMatrix& a, const InvariantOptions& options,
    SolveStats* stats) {
  return internal::CallOnIntegers<HermiteDecomposition>(
      "the Hermite form", a, internal::Repeatable(options), stats,
      [&](Context& context) {
        const IntegerRows form = [&] {
          const internal::Stage stage(context.progress, nullptr, 0.2);
          return FindHermiteForm(a, context);
        }();
        return HermiteDecomposition{
            MatrixOf(form, a.cols()),
            MatrixOf(FindHermiteTransform(a, form, context), a.rows())};
      });
}

}  // namespace lacuna
