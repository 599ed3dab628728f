#ifndef LACUNA_TOOLS_CLI_TEAM_OUTPUT_H_
#define LACUNA_TOOLS_CLI_TEAM_OUTPUT_H_

#include <string_view>

#include "lacuna/runtime/team.h"

namespace lacuna::tools {

// Sends a member's text to the first member, which passes that of all the
// others on to `out`, piece by piece. On the others, `out` is null.
void Relay(std::string_view own, Team& team, std::ostream* out);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_TEAM_OUTPUT_H_
