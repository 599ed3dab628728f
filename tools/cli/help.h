#ifndef LACUNA_TOOLS_CLI_HELP_H_
#define LACUNA_TOOLS_CLI_HELP_H_

#include <string>

namespace lacuna::tools {

// What --version and --help print.
std::string VersionText();
std::string HelpText();

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_HELP_H_
