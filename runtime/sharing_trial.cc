#include "lacuna/runtime/sharing_trial.h"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "lacuna/runtime/scoped_value.h"

namespace lacuna::internal {
namespace {

// The quickest counts, as the first moves data between caches.
constexpr int kRoundSteps = 4;
// The share of the time that trials may lose.
constexpr double kTrialShare = 0.02;

}  // namespace

double SharingTrial::Seconds() {
  return std::chrono::duration<double>(
             std::chrono::steady_clock::now().time_since_epoch())
      .count();
}

bool SharingTrial::Step(absl::FunctionRef<bool()> step) {
  if (pool_.threads() == 1 || pool_.busy() || pool_.critical_path_ != nullptr)
    return step();
  const ScopedValue way(pool_.alone_, alone_);
  const double start = clock_();
  const bool result = step();
  Record(clock_() - start);
  return result;
}

void SharingTrial::Record(double seconds) {
  least_ = steps_ == 0 ? seconds : std::min(least_, seconds);
  if (++steps_ < kRoundSteps) return;
  steps_ = 0;
  const auto wait_after_losing = [&](double step_seconds) {
    seconds_left_ = kRoundSteps * step_seconds / kTrialShare;
  };
  if (usual_ > 0) {
    // A change of way itself costs about a step.
    wait_after_losing(std::abs(least_ - usual_) + usual_ / kRoundSteps);
    if (least_ >= usual_) alone_ = !alone_;
    usual_ = 0;
  } else if (seconds_left_ < 0) {
    wait_after_losing(least_ * (pool_.threads() - 1) / 2);
  } else if (seconds_left_ > kRoundSteps * least_) {
    seconds_left_ -= kRoundSteps * least_;
  } else {
    usual_ = least_;
    alone_ = usual_ > 0 ? !alone_ : alone_;
  }
}

}  // namespace lacuna::internal
