#include "lacuna/runtime/status_macros.h"
#include "lacuna/tools/cli/clear_denominators.h"
#include "lacuna/tools/cli/commands.h"
#include "lacuna/tools/cli/write_flags.h"

namespace lacuna::tools {

absl::Status RunConvert(Invocation& call) {
  LACUNA_ASSIGN_OR_RETURN(const MatrixForm form,
                          MatrixFormFrom(call.arguments));
  LACUNA_ASSIGN_OR_RETURN(StoredSystem system, call.OwnSystem(0.5));
  if (call.Has("--transpose") && call.Has("--rhs"))
    return absl::InvalidArgumentError(
        "--rhs does not go with --transpose: a stored right-hand side is "
        "that of A");
  if (call.Has("--rhs") && !system.b)
    return absl::InvalidArgumentError(
        call.Operand(0) + ": there is no right-hand side in it for --rhs");
  if (system.b && !call.Has("--rhs"))
    Note("the file also holds a right-hand side, which --rhs FILE would write");
  if (call.Has("--clear-denominators"))
    ClearDenominators(system.a, system.b ? &*system.b : nullptr);
  call.EndRead();
  if (system.b && call.Has("--rhs"))
    LACUNA_RETURN_IF_ERROR(call.WriteMatrixTo(
        call.arguments.Text("--rhs"), *system.b, MatrixForm::kVectors, 0.1));
  return call.Finish(system.a, form);
}

}  // namespace lacuna::tools
