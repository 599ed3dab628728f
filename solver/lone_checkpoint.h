#ifndef LACUNA_SOLVER_LONE_CHECKPOINT_H_
#define LACUNA_SOLVER_LONE_CHECKPOINT_H_

#include <filesystem>
#include <string>

#include "lacuna/runtime/team_messages.h"

namespace lacuna::internal {

// Whether the first member has saved work there by itself, as earlier releases
// did for calls that a team now shares. It should then go on alone.
inline bool HasLoneCheckpoint(const std::string& directory, Team& team) {
  std::error_code ignored;
  return !directory.empty() &&
         Agreed(team, std::filesystem::exists(directory + "/lacuna.state",
                                              ignored)) != 0;
}

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_LONE_CHECKPOINT_H_
