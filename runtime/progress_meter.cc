#include "lacuna/runtime/progress_meter.h"

#include <algorithm>
#include <cassert>

namespace lacuna::internal {

void ProgressMeter::PollCallback() {
  constexpr std::chrono::milliseconds kInterval{50};
  if (!IsOwnThread()) return;
  const Clock::time_point now = Clock::now();
  if (now < due_) return;
  due_ = now + kInterval;
  Progress progress{"preparing"};
  if (stage_ != nullptr) {
    shown_ = std::max(shown_, stage_->Position());
    progress = {stage_->name_, std::min(stage_->fraction_, 1.0)};
  }
  progress.overall = shown_;
  if (!callback_(progress)) throw Cancelled{this};
}

std::array<double, 4> ProgressMeter::Seconds() {
  Switch(phase_);
  return seconds_;
}

Phase ProgressMeter::Switch(Phase next) {
  if (!timed_ || !IsOwnThread()) return next;
  const Clock::time_point start = std::exchange(since_, Clock::now());
  seconds_[static_cast<int>(phase_)] +=
      std::chrono::duration<double>(since_ - start).count();
  return std::exchange(phase_, next);
}

Stage::Stage(ProgressMeter& meter, const char* name, double share)
    : name_(name) {
  assert(share >= 0 && share <= 1);
  if (!meter.callback_ || !meter.IsOwnThread()) return;
  meter_ = &meter;
  enclosing_ = std::exchange(meter.stage_, this);
  const bool outermost = enclosing_ == nullptr;
  if (name == nullptr) name_ = outermost ? "preparing" : enclosing_->name_;
  start_ = std::max(meter.shown_, outermost ? 0 : enclosing_->Position());
  end_ = start_ + share * ((outermost ? 1 : enclosing_->end_) - start_);
}

double Stage::Position() const {
  // Straight up to 0.9, then a hyperbola with the same slope, which never gets
  // to 1.
  const double f = std::max(fraction_, 0.0);
  return start_ + (end_ - start_) * (f <= 0.9 ? f : 1 - 0.01 / (f - 0.8));
}

}  // namespace lacuna::internal
