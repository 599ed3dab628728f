#include "lacuna/tools/cli/team_output.h"

#include <algorithm>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "lacuna/io/write_solution.h"

namespace lacuna::tools {
namespace {

constexpr size_t kPieceBytes = 4 << 20;

Solution Rows(const Solution& x, size_t first, size_t end) {
  std::vector<internal::FractionVector> columns(
      x.cols(), internal::FractionVector(end - first));
  for (size_t c = 0; c < x.cols(); ++c) {
    for (size_t i = first; i < end; ++i) {
      columns[c].numerator(i - first) = x.numerator(i, c);
      columns[c].set_id(i - first, columns[c].AddDenominator(
                                       x.denominator(i, c).get_mpz_t()));
    }
  }
  return {end - first, std::move(columns)};
}

// `out` is null on the members that send.
void Relay(std::string_view own, internal::Team& team, std::ostream* out) {
  const auto lengths = team.Gather({own.size()});
  for (size_t member = 1; member < team.size(); ++member) {
    for (size_t sent = 0; sent < lengths[member][0]; sent += kPieceBytes) {
      std::vector<std::string> messages(team.size());
      if (team.rank() == member) messages[0] = own.substr(sent, kPieceBytes);
      messages = team.Exchange(std::move(messages));
      if (out != nullptr) *out << messages[member];
    }
  }
}

}  // namespace

absl::Status WriteShares(const Solution& x, std::optional<size_t> digits,
                         internal::Team& team, ThreadPool& pool,
                         absl::FunctionRef<absl::Status(Writer)> output) {
  const Solution share = Rows(x, team.ShareStart(x.rows(), team.rank()),
                              team.ShareStart(x.rows(), team.rank() + 1));
  if (team.rank() == 0) {
    return output([&](std::ostream& out) {
      WriteSolution(share, digits, pool, out);
      Relay({}, team, &out);
    });
  }
  std::ostringstream text;
  WriteSolution(share, digits, pool, text);
  Relay(text.view(), team, nullptr);
  return absl::OkStatus();
}

}  // namespace lacuna::tools
