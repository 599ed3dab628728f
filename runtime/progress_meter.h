#ifndef LACUNA_RUNTIME_PROGRESS_METER_H_
#define LACUNA_RUNTIME_PROGRESS_METER_H_

#include <array>
#include <chrono>
#include <thread>
#include <utility>

#include "lacuna/runtime/progress.h"

namespace lacuna::internal {

class ProgressMeter;
class Stage;

// Thrown when the callback of that meter says to stop.
struct Cancelled {
  const ProgressMeter* by;
};

// The kinds of work that SolveStats times.
enum class Phase { kSetUp, kSteps, kReconstruction, kProof };

// Stands between inner loops and the caller's ProgressCallback. It heeds only
// the thread that made it, so workers can run the same code.
class ProgressMeter {
 public:
  // Unless it is `timed`, it spares a small solve the clock readings of phases.
  explicit ProgressMeter(ProgressCallback callback = nullptr,
                         bool timed = false)
      : callback_(std::move(callback)), timed_(timed) {}
  ProgressMeter(const ProgressMeter&) = delete;
  ProgressMeter& operator=(const ProgressMeter&) = delete;

  // Checks for cancellation, and reports if a report is due. It costs a clock
  // reading if there is a callback.
  void Poll() {
    if (callback_) PollCallback();
  }

  // The time spent in each Phase so far.
  std::array<double, 4> Seconds();

 private:
  friend class Stage;
  friend class PhaseScope;
  using Clock = std::chrono::steady_clock;

  bool IsOwnThread() const { return std::this_thread::get_id() == thread_; }
  void PollCallback();
  // Returns the phase that ends.
  Phase Switch(Phase next);

  const ProgressCallback callback_;
  const bool timed_;
  const std::thread::id thread_ = std::this_thread::get_id();
  Stage* stage_ = nullptr;
  double shown_ = 0;
  Clock::time_point due_;
  Phase phase_ = Phase::kSetUp;
  Clock::time_point since_ = timed_ ? Clock::now() : Clock::time_point();
  std::array<double, 4> seconds_{};
};

// A piece of work, which gets `share` of what is left of the enclosing piece.
// What it has not shown when it ends goes back to that piece, so the bar cannot
// fill up on stages that turn out to be quick.
class Stage {
 public:
  // `name` is a literal, or null to keep the enclosing name.
  Stage(ProgressMeter& meter, const char* name, double share);
  Stage(const Stage&) = delete;
  Stage& operator=(const Stage&) = delete;
  ~Stage() {
    if (meter_ != nullptr) meter_->stage_ = enclosing_;
  }

  // Checks for cancellation, and reports `done` of `total`. The total may be a
  // guess: past it, the stage creeps towards its end.
  void Report(double done, double total) {
    if (meter_ == nullptr) return;
    fraction_ = total > 0 ? done / total : -1;
    meter_->PollCallback();
  }

 private:
  friend class ProgressMeter;

  double Position() const;

  ProgressMeter* meter_ = nullptr;  // Null if nobody watches.
  Stage* enclosing_ = nullptr;
  const char* name_;
  double start_ = 0;
  double end_ = 0;
  double fraction_ = -1;
};

// Counts its lifetime as that phase.
class PhaseScope {
 public:
  PhaseScope(ProgressMeter& meter, Phase phase)
      : meter_(meter), enclosing_(meter.Switch(phase)) {}
  PhaseScope(const PhaseScope&) = delete;
  PhaseScope& operator=(const PhaseScope&) = delete;
  ~PhaseScope() { meter_.Switch(enclosing_); }

 private:
  ProgressMeter& meter_;
  Phase enclosing_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_PROGRESS_METER_H_
