#include "lacuna/runtime/checkpoint/step_log.h"

#include <algorithm>

namespace lacuna::internal {

bool StepLog::Replay(absl::Span<int64_t> digits) {
  if (journal_ == nullptr || steps_ >= journal_->Count(key_)) return false;
  const std::string record = journal_->Read(key_, steps_++);
  ++journal_->steps_replayed();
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
  if (journal_ == nullptr || steps_++ < journal_->Total(key_)) return;
  if (narrow_) {
    narrowed_.assign(digits.begin(), digits.end());
    journal_->Append(key_, {reinterpret_cast<const char*>(narrowed_.data()),
                            4 * digits.size()});
  } else {
    journal_->Append(key_, {reinterpret_cast<const char*>(digits.data()),
                            8 * digits.size()});
  }
  journal_->SaveIfDue();
}

}  // namespace lacuna::internal
