#ifndef LACUNA_TOOLS_CLI_TEAM_OUTPUT_H_
#define LACUNA_TOOLS_CLI_TEAM_OUTPUT_H_

#include <ostream>

#include "absl/status/status.h"
#include "lacuna/io/write_solution.h"
#include "lacuna/runtime/team.h"

namespace lacuna::tools {

// Writes a solution of which each member brings its share of the rows. All
// members format at the same time, and none holds more than a few megabytes of
// text. `out` is null but on the first member. As WriteSolution otherwise;
// after a failure, the other members may be left waiting. Requires: the plain
// form.
absl::Status WriteAsTeam(Solution share, const WriteOptions& how, Team& team,
                         std::ostream* out);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_TEAM_OUTPUT_H_
