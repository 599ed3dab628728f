#include "lacuna/invariants/rank.h"

#include "lacuna/invariants/rank_search.h"
#include "lacuna/invariants/run_job.h"

namespace lacuna {

absl::StatusOr<Probable<size_t>> Rank(const RationalMatrix& a,
                                      const InvariantOptions& options,
                                      SolveStats* stats) {
  return internal::RunJob(options, stats,
                          [&](internal::Job& job) { return FindRank(a, job); });
}

}  // namespace lacuna
