#ifndef LACUNA_SOLVER_CHECKPOINTED_H_
#define LACUNA_SOLVER_CHECKPOINTED_H_

#include <memory>
#include <string>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "lacuna/field/status_macros.h"
#include "lacuna/field/watch.h"
#include "lacuna/lifting/checkpoint/fingerprint.h"
#include "lacuna/lifting/checkpoint/journal.h"
#include "lacuna/solver/dispatcher.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// The frame of a public call: returns body(tuning), watched by
// options.progress, and with the journal that options.checkpoint asks for. The
// matrices tie that to this input.
template <typename Body>
auto RunCheckpointed(const RationalMatrix& a, const RationalMatrix& b,
                     const SolveOptions& options, Tuning tuning,
                     SolveStats& stats, Body body) -> decltype(body(tuning)) {
  return Watch::Run(options.progress, [&]() -> decltype(body(tuning)) {
    if (options.checkpoint.empty()) return body(tuning);
    if (!(options.checkpoint_seconds >= 0))
      return absl::InvalidArgumentError(
          "the interval between checkpoints must not be negative");
    const std::string member = tuning.team == nullptr
                                   ? ""
                                   : absl::StrCat("/rank-", tuning.team->rank(),
                                                  "-of-", tuning.team->size());
    LACUNA_ASSIGN_OR_RETURN(
        const std::unique_ptr<Journal> journal,
        Journal::Open(
            options.checkpoint + member,
            Fingerprint().Add(a).Add(b).Add(options.transpose).value(),
            options.checkpoint_seconds));
    tuning.journal = journal.get();
    try {
      auto result = body(tuning);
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
