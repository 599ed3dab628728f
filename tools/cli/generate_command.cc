
#include "absl/strings/str_join.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/tools/cli/clear_denominators.h"
#include "lacuna/tools/cli/commands.h"
#include "lacuna/tools/cli/families.h"
#include "lacuna/tools/cli/named_matrices.h"

namespace lacuna::tools {
namespace {

absl::Status GenerateNamed(Invocation& call) {
  for (const char* flag : {"--per-row", "--columns", "--rhs"}) {
    if (call.Has(flag))
      return absl::InvalidArgumentError(std::string(flag) +
                                        " is for a FAMILY with its N");
  }
  const std::string& name = call.Operand(0);
  if (const auto facets = NamedComplex(name);
      !absl::IsNotFound(facets.status())) {
    LACUNA_RETURN_IF_ERROR(facets.status());
    return call.Finish([&](std::ostream& out) {
      for (const auto& facet : *facets)
        out << absl::StrJoin(facet, " ") << '\n';
    });
  }
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, NamedMatrix(name));
  return call.Finish(a);
}

}  // namespace

absl::Status RunGenerate(Invocation& call) {
  const Arguments& arguments = call.arguments;
  if (arguments.operands().size() == 1) return GenerateNamed(call);
  const std::string& family = call.Operand(0);
  if (call.Has("--per-row") && family != "random" && family != "laplacian")
    return absl::InvalidArgumentError(
        "--per-row is for the families random and laplacian");
  if (call.Has("--columns") && family != "random")
    return absl::InvalidArgumentError("--columns is for the family random");
  FamilyParameters parameters{.seed = call.options.seed};
  LACUNA_ASSIGN_OR_RETURN(parameters.size,
                          ParseNumber(call.Operand(1), "N", 0, kMaxDimension));
  LACUNA_ASSIGN_OR_RETURN(
      parameters.per_row,
      arguments.Number("--per-row", 1, kMaxDimension, parameters.per_row));
  LACUNA_ASSIGN_OR_RETURN(parameters.columns,
                          arguments.Number("--columns", 1, kMaxDimension, 0));
  LACUNA_ASSIGN_OR_RETURN(TestSystem system,
                          GenerateSystem(family, parameters));
  if (call.Has("--clear-denominators")) ClearDenominators(system.a, &system.b);
  if (call.Has("--rhs"))
    LACUNA_RETURN_IF_ERROR(call.WriteMatrixTo(arguments.Text("--rhs"), system.b,
                                              MatrixForm::kVectors, 0.1));
  return call.Finish(system.a);
}

}  // namespace lacuna::tools
