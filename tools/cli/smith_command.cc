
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
  if (call.Has("--generators") && call.Has("--transforms"))
    return absl::InvalidArgumentError(
        "--generators does not go with --transforms, whose V has them as rows "
        "of its inverse");
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, call.Matrix());
  const auto prefix = call.arguments.Text("--transforms");
  if (const auto path = call.arguments.Text("--generators")) {
    LACUNA_ASSIGN_OR_RETURN(const auto torsion, call.Timed([&] {
      return SmithGenerators(a, call.invariant_options(), &call.stats);
    }));
    call.NoteIfProbable(torsion.error_bound);
    LACUNA_RETURN_IF_ERROR(call.WriteMatrixTo(path, torsion.value.generators,
                                              MatrixForm::kMatrixMarket, 1));
    return PrintFactors(call, torsion.value.factors);
  }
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
