#ifndef LACUNA_RUNTIME_CRITICAL_PATH_H_
#define LACUNA_RUNTIME_CRITICAL_PATH_H_

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <numeric>
#include <vector>

#include "absl/functional/function_ref.h"
#include "lacuna/runtime/scoped_value.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// Shows how a run would scale on more cores than there are. A pool that it
// watches plans for all its threads, but runs their tasks one after another,
// and these are timed. The run's time less seconds_saved() is then its critical
// path. That leaves out what cores share: memory, caches and the kernel's
// locks.
class CriticalPath {
 public:
  // It must outlive the pool's use.
  void Watch(ThreadPool& pool) { pool.critical_path_ = this; }

  double seconds_saved() const { return saved_; }

 private:
  friend class lacuna::ThreadPool;

  // Calls task(i, thread) for i < count. With `in_turn` the threads take them
  // in turn, and otherwise the one that is idle first.
  void Run(size_t count, size_t threads, bool in_turn,
           absl::FunctionRef<void(size_t, int)> task) {
    using Clock = std::chrono::steady_clock;
    constexpr double kForkSeconds = 2e-6;
    std::vector<double> loads(threads);
    const ScopedValue busy(busy_, true);
    for (size_t i = 0; i < count; ++i) {
      const size_t thread =
          in_turn
              ? i % threads
              : std::min_element(loads.begin(), loads.end()) - loads.begin();
      const Clock::time_point start = Clock::now();
      task(i, static_cast<int>(thread));
      loads[thread] +=
          std::chrono::duration<double>(Clock::now() - start).count();
    }
    saved_ += std::accumulate(loads.begin(), loads.end(), 0.0) -
              *std::max_element(loads.begin(), loads.end()) - kForkSeconds;
  }

  bool busy_ = false;
  double saved_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CRITICAL_PATH_H_
