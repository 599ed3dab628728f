#include "lacuna/tools/cli/team_output.h"

#include <utility>

namespace lacuna::tools {

void Relay(std::string_view own, Team& team, std::ostream* out) {
  constexpr size_t kPieceBytes = 4 << 20;
  const std::vector<std::string> lengths =
      team.Exchange(std::vector(team.size(), std::to_string(own.size())));
  for (size_t member = 1; member < team.size(); ++member) {
    for (size_t sent = 0; sent < std::stoull(lengths[member]);
         sent += kPieceBytes) {
      std::vector<std::string> messages(team.size());
      if (team.rank() == member) messages[0] = own.substr(sent, kPieceBytes);
      messages = team.Exchange(std::move(messages));
      if (out != nullptr) *out << messages[member];
    }
  }
}

}  // namespace lacuna::tools
