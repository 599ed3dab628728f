#include "lacuna/runtime/checkpoint/step_log.h"

#include <algorithm>

namespace lacuna::internal {

bool StepLog::Replay(absl::Span<int64_t> digits) {
  if (checkpoint_ == nullptr || steps_ >= checkpoint_->Count(key_))
    return false;
  const std::string record = checkpoint_->Read(key_, steps_++);
  ++checkpoint_->steps_replayed();
  if (narrow_) {
    narrowed_.resize(digits.size());
    record.copy(reinterpret_cast<char*>(narrowed_.data()), 4 * digits.size());
    std::copy(narrowed_.begin(), narrowed_.end(), digits.begin());
  } else {
    record.copy(reinterpret_cast<char*>(digits.data()), 8 * digits.size());
  }
  return true;
}

void StepLog::Record(absl::Span<const int64_t> digits) {
  // One run may meet the same system twice.
  if (checkpoint_ == nullptr || steps_++ < checkpoint_->Total(key_)) return;
  if (narrow_) {
    narrowed_.assign(digits.begin(), digits.end());
    checkpoint_->Append(key_, BytesOf(narrowed_.data(), digits.size()));
  } else {
    checkpoint_->Append(key_, BytesOf(digits.data(), digits.size()));
  }
  checkpoint_->SaveIfDue();
}

}  // namespace lacuna::internal
