#include "lacuna/runtime/context.h"

#include <algorithm>

namespace lacuna::internal {

LocalContext::LocalContext(uint64_t seed, int threads,
                           const TestSwitches& switches)
    : pool_(threads),
      memory_(0),
      switches_(switches),
      context_{.pool = pool_,
               .progress = progress_,
               .memory = memory_,
               .stats = stats_,
               .team = team_,
               .switches = switches_,
               .seed = seed} {}

LocalContext::LocalContext(const Context& parent, uint64_t seed, double bytes)
    : memory_(static_cast<uint64_t>(std::clamp(bytes, 1.0, 1e18))),
      context_{pool_,          parent.progress, memory_,
               stats_,         team_,           parent.switches,
               nullptr,        parent.method,   parent.block_size,
               parent.modulus, parent.prove,    seed} {
  pool_.SetHeartbeat([&progress = parent.progress] { progress.Poll(); });
}

}  // namespace lacuna::internal
