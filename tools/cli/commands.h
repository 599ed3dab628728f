#ifndef LACUNA_TOOLS_CLI_COMMANDS_H_
#define LACUNA_TOOLS_CLI_COMMANDS_H_

#include "absl/status/status.h"
#include "lacuna/solver/verify.h"
#include "lacuna/tools/cli/invocation.h"

// Operands have been counted. The status code decides the exit code: see
// ExitCode in command_line.cc.
namespace lacuna::tools {

// What --transforms appends to its prefix.
inline constexpr char kLeftTransformSuffix[] = ".U.mtx";
inline constexpr char kRightTransformSuffix[] = ".V.mtx";

absl::Status RunSolve(Invocation& call);
absl::Status RunInverse(Invocation& call);
absl::Status RunVerify(Invocation& call);
absl::Status RunRank(Invocation& call);
absl::Status RunDeterminant(Invocation& call);
absl::Status RunMinpoly(Invocation& call);
absl::Status RunCharpoly(Invocation& call);
absl::Status RunRref(Invocation& call);
absl::Status RunNullspace(Invocation& call);
absl::Status RunSmith(Invocation& call);
absl::Status RunHermite(Invocation& call);
absl::Status RunHomology(Invocation& call);
absl::Status RunInfo(Invocation& call);
absl::Status RunConvert(Invocation& call);
absl::Status RunGenerate(Invocation& call);
// Any of them, if a parameter is left free.
absl::Status RunWithParameters(const std::string& command, Invocation& call);

// Prints the verdict, and gives its exit code.
absl::Status FinishVerifying(Invocation& call, const Verdict& verdict);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_COMMANDS_H_
