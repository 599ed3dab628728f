#ifndef LACUNA_TOOLS_COMMANDS_H_
#define LACUNA_TOOLS_COMMANDS_H_

#include <cstddef>
#include <string>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/solver/dispatcher.h"
#include "lacuna/solver/options.h"
#include "lacuna/tools/arguments.h"

namespace lacuna::tools {

// What a command is given. Its operands have been counted.
struct Invocation {
  const Arguments& arguments;
  const internal::Tuning& tuning;
};

// The status code decides the exit code: see ExitCode in command_line.cc.
absl::Status RunSolve(const Invocation& call);
absl::Status RunVerify(const Invocation& call);
absl::Status RunInfo(const Invocation& call);
absl::Status RunMinpoly(const Invocation& call);
absl::Status RunCharpoly(const Invocation& call);
absl::Status RunGenerate(const Invocation& call);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_COMMANDS_H_
