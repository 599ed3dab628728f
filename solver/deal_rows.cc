#include "lacuna/solver/deal_rows.h"

#include <unordered_map>

#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/runtime/team_messages.h"

namespace lacuna::internal {
namespace {

// A member sends up to about this much at a time, so that the messages are
// never a third copy of the solution.
constexpr double kRoundBytes = 2e6;

// Entries share their denominators, so each is sent to a member only once.
// Later entries name it by its number.
class Sender {
 public:
  void Append(const mpz_class& numerator, const mpz_class& denominator,
              std::string& message) {
    const auto [known, is_new] =
        numbers_.try_emplace(&denominator, numbers_.size());
    AppendInteger(known->second, message);
    if (is_new) AppendInteger(denominator, message);
    AppendInteger(numerator, message);
  }

 private:
  std::unordered_map<const mpz_class*, size_t> numbers_;
};

class Receiver {
 public:
  void Take(std::string_view& message, size_t row, FractionVector& column) {
    const size_t number = TakeInteger(message).get_ui();
    if (number == ids_.size())
      ids_.push_back(
          column.AddReducedDenominator(TakeInteger(message).get_mpz_t()));
    column.set_id(row, ids_[number]);
    column.numerator(row) = TakeInteger(message);
  }

 private:
  std::vector<FractionVector::Id> ids_;
};

}  // namespace

Solution DealRows(const Solution& share, size_t rows,
                  absl::Span<const std::vector<size_t>> wanted, Team& team) {
  const size_t members = team.size(), rank = team.rank(), cols = share.cols();
  const size_t first = team.ShareStart(rows, rank);
  const std::vector<size_t>& own = wanted[rank];
  size_t longest = 0;
  for (const auto& list : wanted) longest = std::max(longest, list.size());
  const double row_bytes = (1 + share.storage().bytes()) / (1 + share.rows());
  const size_t step = Agreed(team, 1 + kRoundBytes / members / row_bytes);

  Columns x(cols, FractionVector(own.size()));
  std::vector<Sender> senders(members * cols);
  std::vector<Receiver> receivers(members * cols);
  for (size_t begin = 0; begin < longest; begin += step) {
    std::vector<std::string> messages(members);
    for (size_t to = 0; to < members; ++to) {
      for (size_t k = begin; k < std::min(begin + step, wanted[to].size());
           ++k) {
        if (OwnerOf(team, rows, wanted[to][k]) != rank) continue;
        const size_t i = wanted[to][k] - first;
        for (size_t c = 0; c < cols; ++c)
          senders[to * cols + c].Append(share.numerator(i, c),
                                        share.denominator(i, c), messages[to]);
      }
    }
    messages = team.Exchange(std::move(messages));
    std::vector<std::string_view> rests(messages.begin(), messages.end());
    for (size_t k = begin; k < std::min(begin + step, own.size()); ++k) {
      const size_t from = OwnerOf(team, rows, own[k]);
      for (size_t c = 0; c < cols; ++c)
        receivers[from * cols + c].Take(rests[from], k, x[c]);
    }
  }
  return Solution(SolutionStorage(own.size(), std::move(x)));
}

}  // namespace lacuna::internal
