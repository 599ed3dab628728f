#ifndef LACUNA_TOOLS_CLI_OUTPUT_FILE_H_
#define LACUNA_TOOLS_CLI_OUTPUT_FILE_H_

#include <optional>
#include <ostream>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "lacuna/tools/cli/output_target.h"

namespace lacuna::tools {

// Failures are DataLoss.

// Finds a target that cannot be written before a long computation, not after
// it.
absl::Status CheckWritable(const OutputTarget& target);

// A regular file appears whole or not at all, and is on the disk by then. One
// that may be written but not replaced is left empty by a failure. No path, or
// "-", means standard output.
absl::Status WriteOutput(const std::optional<std::string>& path,
                         absl::FunctionRef<void(std::ostream&)> write);

// For a process that is about to end abruptly. Safe in a signal handler.
void RemovePartialOutput();

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_OUTPUT_FILE_H_
