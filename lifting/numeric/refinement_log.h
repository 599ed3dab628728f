#ifndef LACUNA_LIFTING_NUMERIC_REFINEMENT_LOG_H_
#define LACUNA_LIFTING_NUMERIC_REFINEMENT_LOG_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/lifting/numeric/real_entries.h"
#include "lacuna/runtime/checkpoint/step_log.h"

namespace lacuna::internal {

// What a checkpoint, if there is one, holds of one refinement: its
// digits while they are kept, and after that its whole state, which is small.
class RefinementLog {
 public:
  RefinementLog(const LiftingTask& task, const std::vector<mpz_class>& b,
                Checkpoint* checkpoint);

  // Approximation::Step, replayed or recorded.
  bool Step(Approximation& approximation, ThreadPool& pool);

  void SaveIfDue(const Approximation& approximation, RealEntries& entries,
                 size_t steps);
  // Returns whether a state was saved.
  bool Restore(Approximation& approximation, RealEntries& entries,
               size_t& steps);

 private:
  Checkpoint* const checkpoint_;
  const Digest key_;
  StepLog log_;
  std::vector<int64_t> record_;  // The shift, and then the digits.
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_REFINEMENT_LOG_H_
