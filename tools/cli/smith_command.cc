#include <vector>

#include "lacuna/integer/smith.h"
#include "lacuna/io/write.h"
#include "lacuna/tools/cli/commands.h"
#include "lacuna/tools/cli/output_file.h"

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
  LACUNA_RETURN_IF_ERROR(
      WriteOutput(*prefix + kLeftTransformSuffix,
                  [&](std::ostream& out) { WriteMatrixMarket(form.u, out); }));
  LACUNA_RETURN_IF_ERROR(
      WriteOutput(*prefix + kRightTransformSuffix,
                  [&](std::ostream& out) { WriteMatrixMarket(form.v, out); }));
  return PrintFactors(call, form.factors);
}

}  // namespace lacuna::tools
