#ifndef LACUNA_RUNTIME_CHECKPOINT_TEAM_SNAPSHOTS_H_
#define LACUNA_RUNTIME_CHECKPOINT_TEAM_SNAPSHOTS_H_

#include <cstddef>

#include "lacuna/runtime/checkpoint/snapshots.h"
#include "lacuna/runtime/team.h"

namespace lacuna::internal {

// Snapshots of a loop whose state is spread over a team. All members save at
// the same round, each to its own checkpoint, and resume from the last round
// that all of them have: a kill may fall between two members' saves.
class TeamSnapshots {
 public:
  // The members' keys together must cover all that the loop depends on.
  TeamSnapshots(Checkpoint* checkpoint, const Digest& own_key, size_t rounds,
                Team& team);

  // Returns the rounds that the state has behind it.
  size_t Restore(Snapshots::State state);

  // The first member's clock decides. Only the first state of a round counts.
  // Requires: done <= rounds.
  void SaveIfDue(size_t done, Snapshots::State state);

 private:
  Snapshots After(size_t done) const;

  Checkpoint* const checkpoint_;
  Team& team_;
  const size_t rounds_;
  const Digest key_;
  const Snapshots start_ = After(0);
  Snapshots latest_ = start_;
  size_t done_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CHECKPOINT_TEAM_SNAPSHOTS_H_
