#ifndef LACUNA_TOOLS_CLI_HANDLERS_H_
#define LACUNA_TOOLS_CLI_HANDLERS_H_

namespace lacuna::tools {

// Makes signals and a lack of memory end the process with a message and the
// right code, and with no partial file left.
void InstallHandlers();

// Safe with no memory left.
[[noreturn]] void QuitOutOfMemory();

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_HANDLERS_H_
