#ifndef LACUNA_RUNTIME_CHECKPOINT_STEP_LOG_H_
#define LACUNA_RUNTIME_CHECKPOINT_STEP_LOG_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/runtime/checkpoint/checkpoint.h"

namespace lacuna::internal {

// The digits of one lifting, a record a step. A resumed run takes them in place
// of its inner solves, and checks them as it would those.
class StepLog {
 public:
  // With no checkpoint it does nothing. `narrow` says that digits fit 32 bits.
  StepLog(Checkpoint* checkpoint, const Digest& key, bool narrow)
      : checkpoint_(checkpoint), key_(key), narrow_(narrow) {}

  // Fills in the next step's digits, if they were saved.
  bool Replay(absl::Span<int64_t> digits);
  void Record(absl::Span<const int64_t> digits);

 private:
  Checkpoint* checkpoint_;
  Digest key_;
  bool narrow_;
  size_t steps_ = 0;
  std::vector<int32_t> narrowed_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CHECKPOINT_STEP_LOG_H_
