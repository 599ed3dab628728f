#include "lacuna/runtime/checkpoint/team_snapshots.h"

#include <utility>
#include <vector>

#include "lacuna/runtime/team_messages.h"

namespace lacuna::internal {
namespace {

Digest KeyOfAll(const Checkpoint* checkpoint, const Digest& own, Team& team) {
  if (checkpoint == nullptr) return {};
  Fingerprint key = checkpoint->NewFingerprint();
  for (const auto& words : Gather(team, {own[0], own[1]})) key.Add(words);
  return key.value();
}

}  // namespace

TeamSnapshots::TeamSnapshots(Checkpoint* checkpoint, const Digest& own_key,
                             size_t rounds, Team& team)
    : checkpoint_(checkpoint),
      team_(team),
      rounds_(rounds),
      key_(KeyOfAll(checkpoint, own_key, team)) {}

Snapshots TeamSnapshots::After(size_t done) const {
  return {checkpoint_, KeyOf(checkpoint_, key_, done)};
}

size_t TeamSnapshots::Restore(Snapshots::State state) {
  if (checkpoint_ == nullptr) return 0;
  std::vector<uint64_t> holders(rounds_ + 1);
  for (size_t done = 1; done <= rounds_; ++done)
    holders[done] = After(done).has_state() ? 1 : 0;
  team_.AllReduce(holders.data(), holders.size());
  size_t done = rounds_;
  while (done > 0 && holders[done] < team_.size()) --done;
  if (done > 0) After(done).Restore(state);
  return done_ = done;
}

void TeamSnapshots::SaveIfDue(size_t done, Snapshots::State state) {
  if (checkpoint_ == nullptr || std::exchange(done_, done) == done) return;
  const bool due = done == rounds_ ? start_.IsResultDue() : latest_.IsDue();
  if (Agreed(team_, due ? 1 : 0) == 0) return;
  latest_ = After(done);
  latest_.Save(state);
}

}  // namespace lacuna::internal
