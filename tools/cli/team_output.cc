#include "lacuna/tools/cli/team_output.h"

#include <thread>
#include <utility>

#include "lacuna/runtime/free_pages.h"
#include "lacuna/solver/deal_rows.h"
#include "lacuna/tools/cli/chunk_queue.h"

namespace lacuna::tools {
namespace {

// The text of a chunk. With many members it is less, as the first receives one
// from each in a round.
constexpr size_t kMaxChunkBytes = 512 << 10;
constexpr size_t kMinChunkBytes = 32 << 10;
constexpr size_t kRoundBytes = 16 << 20;

// WriteSolution gives its text in bursts. A queue that holds a whole one lets a
// member go on formatting, whenever the others' bursts come.
constexpr size_t kQueuedBytesPerThread = 6 << 20;

// Roughly, for each row of the whole solution.
std::vector<uint64_t> RowBytes(const Solution& share, const WriteOptions& how,
                               Team& team) {
  uint64_t rows = share.rows();
  team.AllReduce(&rows, 1);
  std::vector<uint64_t> bytes(rows);
  uint64_t* own = bytes.data() + team.ShareStart(rows, team.rank());
  for (size_t c = 0; c < share.cols(); ++c) {
    for (size_t i = 0; i < share.rows(); ++i) {
      const size_t above =
                       mpz_sizeinbase(share.numerator(i, c).get_mpz_t(), 10),
                   below =
                       mpz_sizeinbase(share.denominator(i, c).get_mpz_t(), 10);
      own[i] += 2 + (how.digits ? *how.digits + above - std::min(above, below)
                                : above + below);
    }
  }
  team.AllReduce(bytes.data(), bytes.size());
  return bytes;
}

// The rows in chunks, which go to the members in turn.
struct Deal {
  Deal(const std::vector<uint64_t>& row_bytes, const Team& team)
      : rows(team.size()) {
    const size_t most =
        std::clamp(kRoundBytes / team.size(), kMinChunkBytes, kMaxChunkBytes);
    for (size_t i = 0, chunk = 0; i < row_bytes.size(); ++chunk) {
      const size_t member = chunk % team.size(), first = i;
      for (size_t bytes = 0; i < row_bytes.size() && bytes < most; ++i) {
        bytes += row_bytes[i];
        rows[member].push_back(i);
      }
      if (member == 0) ++rounds;
      if (member == team.rank()) own_lines.push_back(i - first);
    }
  }

  std::vector<std::vector<size_t>> rows;  // Of each member.
  std::vector<size_t> own_lines;          // Of each of this member's chunks.
  size_t rounds = 0;
};

// Returns early if the text ends early, or cannot be written.
void Relay(const Deal& deal, ChunkQueue& queue, Team& team, std::ostream* out) {
  for (size_t round = 0; round < deal.rounds; ++round) {
    std::vector<std::string> messages(team.size());
    if (round < deal.own_lines.size() && !queue.Pop(messages[0])) return;
    for (const std::string& text : team.Exchange(std::move(messages))) {
      if (out != nullptr && !(*out << text)) return;
    }
  }
}

}  // namespace

absl::Status WriteAsTeam(Solution share, const WriteOptions& how, Team& team,
                         std::ostream* out) {
  const std::vector<uint64_t> row_bytes = RowBytes(share, how, team);
  const Deal deal(row_bytes, team);
  share = internal::DealRows(share, row_bytes.size(), deal.rows, team);
  // Another thread could not reuse what the solve has freed.
  internal::ReturnFreePages();

  // This thread keeps the messages, as MPI asks.
  ChunkQueue queue(deal.own_lines,
                   kQueuedBytesPerThread * std::max(how.threads, 1));
  absl::Status status;
  std::jthread formatter([&](const std::stop_token& stop) {
    const std::stop_callback close(stop, [&] { queue.Close(); });
    std::ostream text(&queue);
    status = WriteSolution(share, text, how);
    if (status.ok() && !text && !stop.stop_requested())
      status = absl::ResourceExhaustedError("out of memory");
    queue.Close();
  });
  Relay(deal, queue, team, out);
  formatter.request_stop();
  formatter.join();
  return status;
}

}  // namespace lacuna::tools
