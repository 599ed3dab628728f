#include "lacuna/solver/checkpointed.h"

#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/runtime/seed.h"

namespace lacuna::internal {

absl::StatusOr<std::unique_ptr<Journal>> OpenJournal(
    const RationalMatrix& a, const RationalMatrix& b,
    const SolveOptions& options, const Team* team) {
  if (options.checkpoint.empty()) return nullptr;
  if (!(options.checkpoint_seconds >= 0))
    return absl::InvalidArgumentError(
        "the interval between checkpoints must not be negative");
  const std::string member =
      team == nullptr
          ? ""
          : absl::StrCat("/rank-", team->rank(), "-of-", team->size());
  return Journal::Open(
      options.checkpoint + member,
      [&](Fingerprint& input) { input.Add(a).Add(b).Add(options.transpose); },
      options.checkpoint_seconds);
}

absl::StatusOr<SolveOptions> SeededForRun(SolveOptions options,
                                          const Tuning& tuning) {
  Journal* const journal = tuning.journal;
  if (!GivenSeed(options) && journal != nullptr && journal->seed()) {
    options.seed = *journal->seed();
    options.fixed_seed = true;
  }
  LACUNA_ASSIGN_OR_RETURN(options, Seeded(std::move(options)));
  options.seed = Agreed(tuning.team, options.seed);
  if (journal != nullptr) journal->KeepSeed(options.seed);
  return options;
}

}  // namespace lacuna::internal
