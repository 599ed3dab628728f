#include "lacuna/integer/hermite.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/tools/cli/commands.h"

namespace lacuna::tools {

absl::Status RunHermite(Invocation& call) {
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, call.Matrix());
  const auto prefix = call.arguments.Text("--transforms");
  if (!prefix) {
    LACUNA_ASSIGN_OR_RETURN(const RationalMatrix h, call.Timed([&] {
      return HermiteForm(a, call.invariant_options(), &call.stats);
    }));
    return call.Finish(h);
  }
  LACUNA_ASSIGN_OR_RETURN(const HermiteDecomposition form, call.Timed([&] {
    return HermiteFormWithTransform(a, call.invariant_options(), &call.stats);
  }));
  LACUNA_RETURN_IF_ERROR(call.WriteMatrixTo(
      *prefix + kLeftTransformSuffix, form.u, MatrixForm::kMatrixMarket, 0.9));
  return call.Finish(form.h);
}

}  // namespace lacuna::tools
