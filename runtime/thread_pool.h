#ifndef LACUNA_RUNTIME_THREAD_POOL_H_
#define LACUNA_RUNTIME_THREAD_POOL_H_

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <utility>

#include "absl/functional/function_ref.h"

namespace lacuna {
namespace internal {
class CriticalPath;
class SharingTrial;
}  // namespace internal

// Fork-join parallelism, cheap enough for tasks of a few microseconds: workers
// start on first use, and spin briefly before they sleep.
//
// One thread at a time may use a pool. A call from inside one of its tasks runs
// on the calling thread alone. An exception thrown by a task, such as
// std::bad_alloc, is rethrown to the caller once all tasks have ended. A pool
// that was idle at a fork works in the child too.
class ThreadPool {
 public:
  // `threads` counts the caller. Below 1, it means every core available.
  explicit ThreadPool(int threads = 1);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  // The cores that this process may run on, or fewer if its control group's
  // quota of time would not fill them.
  static int AvailableCores();

  int threads() const;

  // Whether its workers have tasks now.
  bool busy() const;

  // Sets a function that runs between tasks, on any thread, and may throw to
  // end them. Returns the one that it replaces.
  std::function<void()> SetHeartbeat(std::function<void()> heartbeat) {
    return std::exchange(heartbeat_, std::move(heartbeat));
  }
  // Runs that function, for a long loop that has no tasks.
  void Poll() const {
    if (heartbeat_) heartbeat_();
  }

  // How many threads are worth waking for about `nanoseconds` of serial work.
  int ThreadsFor(double nanoseconds) const;

  // Calls task(i) for each i in [0, parts). Part i runs on thread
  // i % threads(), so data that it touched last time is still in its cache.
  void Run(int parts, absl::FunctionRef<void(int)> task);

  // Calls task(begin, end) on one range per thread; together they cover
  // [0, count). `nanoseconds` estimates the whole serial work.
  void ForRanges(size_t count, double nanoseconds,
                 absl::FunctionRef<void(size_t, size_t)> task);

  // Calls task(i, thread) for each i in [0, count), handing out items as
  // threads fall idle. `thread` is below threads(), and indexes per-thread
  // workspace.
  void ForEach(size_t count, double nanoseconds,
               absl::FunctionRef<void(size_t, int)> task);

 private:
  friend class internal::CriticalPath;
  friend class internal::SharingTrial;
  class Workers;

  size_t PartsFor(size_t count, double nanoseconds);
  void ForgetWorkersAfterFork();

  // Found on first use if below 1, as that takes as long as a tiny solve.
  mutable std::atomic<int> threads_;
  std::function<void()> heartbeat_;
  double serial_nanoseconds_ = 0;  // Not shared out for want of workers.
  std::unique_ptr<Workers> workers_;
  internal::CriticalPath* critical_path_ = nullptr;
  bool alone_ = false;  // Whether the caller runs all parts itself.
};

}  // namespace lacuna

#endif  // LACUNA_RUNTIME_THREAD_POOL_H_
