#ifndef LACUNA_INVARIANTS_RUN_JOB_H_
#define LACUNA_INVARIANTS_RUN_JOB_H_

#include "lacuna/invariants/options.h"
#include "lacuna/planner/job.h"
#include "lacuna/runtime/seed.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/runtime/watch.h"
#include "lacuna/solver/checks.h"

namespace lacuna::internal {

// The frame of a public call: returns body(job).
template <typename Body>
auto RunJob(const InvariantOptions& options, SolveStats* stats, Body body,
            const Tuning& tuning = {}) -> decltype(body(std::declval<Job&>())) {
  SolveStats unused;
  SolveStats& kept = stats != nullptr ? * stats = {} : unused;
  LACUNA_RETURN_IF_ERROR(CheckThreads(options.threads));
  LACUNA_RETURN_IF_ERROR(CheckModulus({}, options.modulus));
  LACUNA_ASSIGN_OR_RETURN(const InvariantOptions seeded, Seeded(options));
  kept.seed = seeded.seed;
  return Watch::Run(options.progress, [&] {
    Job job({.threads = options.threads,
             .seed = seeded.seed,
             .memory = options.memory,
             .modulus = options.modulus},
            tuning, kept, options.prove);
    return body(job);
  });
}

// A step that is not proved errs with probability below 2^-kErrorBits, so a
// result that rests on thousands of them stays within the bound that it states.
inline constexpr int kErrorBits = 80;
inline constexpr double kErrorBound = 0x1p-64;

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_RUN_JOB_H_
