#include "lacuna/blackbox/io/write.h"
#include "lacuna/field/status_macros.h"
#include "lacuna/tools/commands.h"
#include "lacuna/tools/families.h"
#include "lacuna/tools/output_file.h"

namespace lacuna::tools {

absl::Status RunGenerate(const Invocation& call) {
  const Arguments& arguments = call.arguments;
  const std::string& family = arguments.operands()[0];
  if (arguments.Text("--per-row") && family != "random") {
    return absl::InvalidArgumentError("--per-row is for the family random");
  }
  FamilyParameters parameters;
  LACUNA_ASSIGN_OR_RETURN(parameters.size, ParseNumber(arguments.operands()[1],
                                                       "N", 0, kMaxDimension));
  LACUNA_ASSIGN_OR_RETURN(parameters.seed,
                          arguments.Number("--seed", 0, UINT64_MAX, 0));
  LACUNA_ASSIGN_OR_RETURN(
      parameters.per_row,
      arguments.Number("--per-row", 1, kMaxDimension, parameters.per_row));
  LACUNA_ASSIGN_OR_RETURN(const TestSystem system,
                          GenerateSystem(family, parameters));
  if (const auto path = arguments.Text("--rhs")) {
    LACUNA_RETURN_IF_ERROR(WriteOutput(
        path, [&](std::ostream& out) { WriteVectors(system.b, out); }));
  }
  return WriteOutput(arguments.Text("-o"), [&](std::ostream& out) {
    WriteMatrixMarket(system.a, out);
  });
}

}  // namespace lacuna::tools
