#include "lacuna/runtime/phase_clock.h"

#include <utility>

namespace lacuna::internal {
namespace {

thread_local PhaseClock* current = nullptr;

}  // namespace

PhaseClock::PhaseClock() : enclosing_(std::exchange(current, this)) {}

PhaseClock::~PhaseClock() { current = enclosing_; }

std::array<double, 4> PhaseClock::Seconds() {
  Switch(phase_);
  return seconds_;
}

Phase PhaseClock::Switch(Phase next) {
  const auto start = std::exchange(since_, std::chrono::steady_clock::now());
  seconds_[static_cast<int>(phase_)] +=
      std::chrono::duration<double>(since_ - start).count();
  return std::exchange(phase_, next);
}

PhaseScope::PhaseScope(Phase phase) {
  if (current != nullptr) enclosing_ = current->Switch(phase);
}

PhaseScope::~PhaseScope() {
  if (current != nullptr) current->Switch(enclosing_);
}

}  // namespace lacuna::internal
