#ifndef LACUNA_RUNTIME_CONTEXT_H_
#define LACUNA_RUNTIME_CONTEXT_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>

#include "lacuna/runtime/memory_budget.h"
#include "lacuna/runtime/progress_meter.h"
#include "lacuna/runtime/random.h"
#include "lacuna/runtime/stats.h"
#include "lacuna/runtime/team_messages.h"
#include "lacuna/runtime/test_switches.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

class Checkpoint;

// What one public call shares with every step under it. It is passed down, and
// one thread uses it: a worker makes a LocalContext.
struct Context {
  // The same call with a stream of random choices of its own, so that a step
  // draws the same whatever ran before it. Checkpoints rely on that.
  Context Fork(uint64_t new_seed) const { return WithTeam(team, new_seed); }

  // The same, for work that this member of the team does by itself.
  Context Alone(uint64_t new_seed) const {
    static TeamOfOne stateless;
    return WithTeam(stateless, new_seed);
  }

  Context WithTeam(Team& members, uint64_t new_seed) const {
    return {pool,       progress, memory,     stats,   members, switches,
            checkpoint, method,   block_size, modulus, prove,   new_seed};
  }

  ThreadPool& pool;
  ProgressMeter& progress;
  MemoryBudget& memory;
  SolveStats& stats;
  Team& team;
  const TestSwitches& switches;
  Checkpoint* checkpoint = nullptr;  // Null if there is none.

  // What the caller asked for, as in SolveOptions and InvariantOptions.
  Method method = Method::kAuto;
  size_t block_size = 0;
  std::optional<mpz_class> modulus = std::nullopt;
  bool prove = false;

  uint64_t seed = 0;
  Random random = Random(seed);
  // The primes that this stream has drawn: see field/random_primes.h.
  std::set<uint64_t> drawn = {};
};

// A Context that owns its parts: a team of one, and no checkpoint.
class LocalContext {
 public:
  explicit LocalContext(uint64_t seed = 0, int threads = 1,
                        const TestSwitches& switches = {});
  // For a worker of `parent`: one thread, and that much memory.
  LocalContext(const Context& parent, uint64_t seed, double bytes);

  Context& operator*() { return context_; }
  Context* operator->() { return &context_; }

 private:
  ThreadPool pool_;
  ProgressMeter progress_;
  MemoryBudget memory_;
  SolveStats stats_;
  TeamOfOne team_;
  TestSwitches switches_;
  Context context_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CONTEXT_H_
