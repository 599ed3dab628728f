#ifndef LACUNA_RUNTIME_SHARING_TRIAL_H_
#define LACUNA_RUNTIME_SHARING_TRIAL_H_

#include "absl/functional/function_ref.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// Keeps threads from slowing a loop of short, like steps. What a barrier costs
// depends on where the cores lie and on who else uses them, which no plan
// knows. So now and then a few steps are timed the other way, shared or on the
// calling thread alone, and the quicker way is kept. The tasks are the same
// either way, and so are the results.
class SharingTrial {
 public:
  static double Seconds();

  explicit SharingTrial(ThreadPool& pool, double (*clock)() = Seconds)
      : pool_(pool), clock_(clock) {}

  // Returns what the step does.
  bool Step(absl::FunctionRef<bool()> step);

 private:
  void Record(double seconds);

  ThreadPool& pool_;
  double (*const clock_)();
  bool alone_ = false;
  // The steps of the present round, and the quickest of them.
  int steps_ = 0;
  double least_ = 0;
  // In a trial: a step's time the usual way. Otherwise 0.
  double usual_ = 0;
  // Until the next trial. Negative before the first round.
  double seconds_left_ = -1;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_SHARING_TRIAL_H_
