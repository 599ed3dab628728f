#ifndef LACUNA_TOOLS_CLI_COMMAND_LINE_H_
#define LACUNA_TOOLS_CLI_COMMAND_LINE_H_

#include <string>
#include <vector>

#include "lacuna/tools/cli/program.h"

namespace lacuna::tools {

// Runs the `lacuna` program on the words after its name, and returns its exit
// code. It takes over signals and GMP's allocator, so only main may call it.
int RunCommandLine(const std::vector<std::string>& words,
                   const Program& program);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_COMMAND_LINE_H_
