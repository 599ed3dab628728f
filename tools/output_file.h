#ifndef LACUNA_TOOLS_OUTPUT_FILE_H_
#define LACUNA_TOOLS_OUTPUT_FILE_H_

#include <optional>
#include <ostream>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"

namespace lacuna::tools {

// No path, or "-", means standard output. Failures are DataLoss.

// Finds a path that cannot be written before a long computation, not after it.
absl::Status CheckWritable(const std::optional<std::string>& path);

// A regular file appears whole or not at all.
absl::Status WriteOutput(const std::optional<std::string>& path,
                         absl::FunctionRef<void(std::ostream&)> write);

// Whether writing `output` would replace the file `other`.
bool WouldOverwrite(const std::string& output, const std::string& other);

// For a process that is about to end abruptly. Safe in a signal handler.
void RemovePartialOutput();

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_OUTPUT_FILE_H_
