#include "lacuna/io/write.h"
#include "lacuna/tools/cli/clear_denominators.h"
#include "lacuna/tools/cli/commands.h"
#include "lacuna/tools/cli/write_flags.h"

namespace lacuna::tools {

absl::Status RunConvert(Invocation& call) {
  LACUNA_ASSIGN_OR_RETURN(const MatrixWriter write,
                          MatrixWriterFrom(call.arguments));
  LACUNA_ASSIGN_OR_RETURN(StoredSystem system,
                          ReadSystem(call.Operand(0), call.reading));
  if (call.Has("--rhs") && !system.b)
    return absl::InvalidArgumentError(
        call.Operand(0) + ": there is no right-hand side in it for --rhs");
  if (system.b && !call.Has("--rhs"))
    Note("the file also holds a right-hand side, which --rhs FILE would write");
  if (call.Has("--clear-denominators"))
    ClearDenominators(system.a, system.b ? &*system.b : nullptr);
  call.EndRead();
  LACUNA_RETURN_IF_ERROR(call.WriteIfAsked(
      "--rhs", [&](std::ostream& out) { WriteVectors(*system.b, out); }));
  return call.Finish([&](std::ostream& out) { write(system.a, out); });
}

}  // namespace lacuna::tools
