
#include "lacuna/integer/smith.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/tools/cli/commands.h"

namespace lacuna::tools {
namespace {

absl::Status PrintFactors(Invocation& call,
                          const std::vector<InvariantFactor>& factors) {
  return call.Finish([&](std::ostream& out) {
    for (const InvariantFactor& factor : factors)
      out << factor.value.get_str() << ' ' << factor.multiplicity << '\n';
  });
}

}  // namespace

absl::Status RunSmith(Invocation& call) {
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, call.Matrix());
  const auto prefix = call.arguments.Text("--transforms");
  if (!prefix) {
    LACUNA_ASSIGN_OR_RETURN(const auto factors, call.Timed([&] {
      return InvariantFactors(a, call.invariant_options(), &call.stats);
    }));
    call.NoteIfProbable(factors.error_bound);
    return PrintFactors(call, factors.value);
  }
  LACUNA_ASSIGN_OR_RETURN(const SmithDecomposition form, call.Timed([&] {
    return SmithForm(a, call.invariant_options(), &call.stats);
  }));
  LACUNA_RETURN_IF_ERROR(call.WriteMatrixTo(
      *prefix + kLeftTransformSuffix, form.u, MatrixForm::kMatrixMarket, 0.5));
  LACUNA_RETURN_IF_ERROR(call.WriteMatrixTo(
      *prefix + kRightTransformSuffix, form.v, MatrixForm::kMatrixMarket, 1));
  return PrintFactors(call, form.factors);
}

}  // namespace lacuna::tools
