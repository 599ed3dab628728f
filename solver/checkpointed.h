#ifndef LACUNA_SOLVER_CHECKPOINTED_H_
#define LACUNA_SOLVER_CHECKPOINTED_H_

#include <memory>

#include "absl/status/statusor.h"
#include "lacuna/planner/dispatcher.h"
#include "lacuna/runtime/checkpoint/journal.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/runtime/watch.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// The journal that options.checkpoint asks for, or null. The matrices tie it to
// this input.
absl::StatusOr<std::unique_ptr<Journal>> OpenJournal(
    const RationalMatrix& a, const RationalMatrix& b,
    const SolveOptions& options, const Team* team);

// The options with the seed that they name, or else the journal's, or else a
// drawn one. A team shares it, and the journal keeps it.
absl::StatusOr<SolveOptions> SeededForRun(SolveOptions options,
                                          const Tuning& tuning);

// The frame of a public call: returns body(seeded options, tuning), watched by
// options.progress, and with that journal.
template <typename Body>
auto RunCheckpointed(const RationalMatrix& a, const RationalMatrix& b,
                     const SolveOptions& options, Tuning tuning,
                     SolveStats& stats, Body body)
    -> decltype(body(options, tuning)) {
  return Watch::Run(options.progress, [&]() -> decltype(body(options, tuning)) {
    LACUNA_ASSIGN_OR_RETURN(const std::unique_ptr<Journal> journal,
                            OpenJournal(a, b, options, tuning.team));
    tuning.journal = journal.get();
    LACUNA_ASSIGN_OR_RETURN(const SolveOptions seeded,
                            SeededForRun(options, tuning));
    stats.seed = seeded.seed;
    if (journal == nullptr) return body(seeded, tuning);
    try {
      auto result = body(seeded, tuning);
      stats.resumed_steps = journal->steps_replayed();
      return result;
    } catch (const Watch::Cancelled&) {
      journal->Save();
      throw;
    }
  });
}

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_CHECKPOINTED_H_
