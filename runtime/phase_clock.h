#ifndef LACUNA_RUNTIME_PHASE_CLOCK_H_
#define LACUNA_RUNTIME_PHASE_CLOCK_H_

#include <array>
#include <chrono>

namespace lacuna::internal {

enum class Phase { kSetUp, kSteps, kReconstruction, kProof };

// While it lives, it shares its thread's time among the phases. Time that no
// PhaseScope claims is set-up.
class PhaseClock {
 public:
  PhaseClock();
  PhaseClock(const PhaseClock&) = delete;
  PhaseClock& operator=(const PhaseClock&) = delete;
  ~PhaseClock();

  // So far, by Phase.
  std::array<double, 4> Seconds();

 private:
  friend class PhaseScope;

  // Returns the phase that ends.
  Phase Switch(Phase next);

  PhaseClock* const enclosing_;
  Phase phase_ = Phase::kSetUp;
  std::chrono::steady_clock::time_point since_ =
      std::chrono::steady_clock::now();
  std::array<double, 4> seconds_{};
};

// Does nothing on a thread that has no PhaseClock.
class PhaseScope {
 public:
  explicit PhaseScope(Phase phase);
  PhaseScope(const PhaseScope&) = delete;
  PhaseScope& operator=(const PhaseScope&) = delete;
  ~PhaseScope();

 private:
  Phase enclosing_ = Phase::kSetUp;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_PHASE_CLOCK_H_
