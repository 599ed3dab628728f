#include "lacuna/runtime/thread_pool.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "lacuna/runtime/critical_path.h"
#include "lacuna/runtime/machine_limits.h"

namespace lacuna {
namespace {

// A fork and join between spinning threads costs under 1 us, and moving a
// task's data between caches a few more.
constexpr double kMinNanosecondsPerThread = 4'000;
// Starting the workers costs about 0.1 ms, so it waits for this much work.
constexpr double kNanosecondsBeforeStart = 300'000;
// Longer than the serial part of a lifting step, so that a worker does not pay
// a wake-up at every step.
constexpr std::chrono::microseconds kSpinTime{1'000};
constexpr int kSpinsPerYield = 256;

void Pause() {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#endif
}

// Returns once `word` differs from `old`.
void AwaitChange(const std::atomic<uint32_t>& word, uint32_t old) {
  std::chrono::steady_clock::time_point deadline;
  for (bool first = true;; first = false) {
    for (int i = 0; i < kSpinsPerYield; ++i) {
      if (word.load(std::memory_order_acquire) != old) return;
      Pause();
    }
    const auto now = std::chrono::steady_clock::now();
    if (first) deadline = now + kSpinTime;
    if (now > deadline) break;
    std::this_thread::yield();  // The awaited thread may need this core.
  }
  word.wait(old, std::memory_order_acquire);
}

// The kernel may start a thread on its busy parent's core, and leave it there
// for milliseconds. So move it away, and then let it go anywhere again.
void MoveOffThisCore([[maybe_unused]] std::thread& thread) {
#if defined(__linux__)
  cpu_set_t all;
  const int here = sched_getcpu();
  if (here < 0 || sched_getaffinity(0, sizeof all, &all) != 0) return;
  cpu_set_t others = all;
  CPU_CLR(here, &others);
  if (CPU_COUNT(&others) == 0) return;
  pthread_setaffinity_np(thread.native_handle(), sizeof others, &others);
  pthread_setaffinity_np(thread.native_handle(), sizeof all, &all);
#endif
}

int AllowedCores() {
#if defined(__linux__)
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
  return static_cast<int>(std::thread::hardware_concurrency());
}

}  // namespace

class ThreadPool::Workers {
 public:
  explicit Workers(int count) : slots_(count) {
    threads_.reserve(count);
    try {
      for (int i = 0; i < count; ++i) {
        MoveOffThisCore(threads_.emplace_back([this, i] { Serve(i); }));
      }
    } catch (const std::system_error&) {
      slots_in_use_ = static_cast<int>(threads_.size());  // Go on with fewer.
      return;
    }
    slots_in_use_ = count;
  }

  ~Workers() {
    task_ = nullptr;
    for (int i = 0; i < slots_in_use_; ++i) Bump(slots_[i].started);
    for (std::thread& thread : threads_) thread.join();
  }

  pid_t process() const { return process_; }
  bool busy() const { return task_ != nullptr; }

  void Run(int parts, absl::FunctionRef<void(int)> task) {
    task_ = &task;
    parts_ = parts;
    const int helpers = std::min(parts - 1, slots_in_use_);
    for (int i = 0; i < helpers; ++i) Bump(slots_[i].started);
    RunShare(0);
    for (int i = 0; i < helpers; ++i) {
      AwaitChange(slots_[i].finished,
                  slots_[i].started.load(std::memory_order_relaxed) - 1);
    }
    task_ = nullptr;
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  struct Slot {
    alignas(64) std::atomic<uint32_t> started{0};
    alignas(64) std::atomic<uint32_t> finished{0};
  };

  static void Bump(std::atomic<uint32_t>& counter) {
    counter.fetch_add(1);
    counter.notify_one();
  }

  void RunShare(int thread) {
    try {
      for (int i = thread; i < parts_; i += slots_in_use_ + 1) (*task_)(i);
    } catch (...) {
      const std::lock_guard lock(failure_mutex_);
      failure_ = std::current_exception();
    }
  }

  void Serve(int index) {
    for (uint32_t served = 0;; ++served) {
      AwaitChange(slots_[index].started, served);
      if (task_ == nullptr) return;
      RunShare(index + 1);
      Bump(slots_[index].finished);
    }
  }

  const pid_t process_ = getpid();
  std::vector<Slot> slots_;
  std::vector<std::thread> threads_;
  int slots_in_use_ = 0;
  const absl::FunctionRef<void(int)>* task_ = nullptr;
  int parts_ = 0;
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
};

ThreadPool::ThreadPool(int threads) : threads_(threads) {}

int ThreadPool::threads() const {
  if (threads_ < 1) threads_ = AvailableCores();
  return threads_;
}

bool ThreadPool::busy() const {
  if (critical_path_ != nullptr) return critical_path_->busy_;
  return workers_ != nullptr && workers_->busy();
}

ThreadPool::~ThreadPool() { ForgetWorkersAfterFork(); }

int ThreadPool::AvailableCores() {
  // Read once, as that takes longer than a small solve.
  static const double quota = std::ceil(internal::CpuQuota());
  return static_cast<int>(
      std::max(1.0, std::min<double>(AllowedCores(), quota)));
}

// A child has the parent's memory, but not its threads. They cannot be joined,
// so their object is never destroyed.
void ThreadPool::ForgetWorkersAfterFork() {
  if (workers_ != nullptr && workers_->process() != getpid())
    std::ignore = workers_.release();
}

int ThreadPool::ThreadsFor(double nanoseconds) const {
  if (nanoseconds < kMinNanosecondsPerThread || busy()) return 1;
  return static_cast<int>(std::clamp(nanoseconds / kMinNanosecondsPerThread,
                                     1.0, static_cast<double>(threads())));
}

size_t ThreadPool::PartsFor(size_t count, double nanoseconds) {
  const size_t parts = std::min<size_t>(count, ThreadsFor(nanoseconds));
  if (parts <= 1 || workers_ != nullptr) return parts;
  serial_nanoseconds_ += nanoseconds;
  return serial_nanoseconds_ < kNanosecondsBeforeStart ? 1 : parts;
}

void ThreadPool::Run(int parts, absl::FunctionRef<void(int)> task) {
  Poll();
  if (parts <= 1 || threads() == 1 || busy() || alone_) {
    for (int i = 0; i < parts; ++i) task(i);
    return;
  }
  if (critical_path_ != nullptr)
    return critical_path_->Run(
        parts, threads(), /*in_turn=*/true,
        [&](size_t i, int) { task(static_cast<int>(i)); });
  ForgetWorkersAfterFork();
  if (workers_ == nullptr) workers_ = std::make_unique<Workers>(threads_ - 1);
  workers_->Run(parts, task);
}

void ThreadPool::ForRanges(size_t count, double nanoseconds,
                           absl::FunctionRef<void(size_t, size_t)> task) {
  const size_t parts = PartsFor(count, nanoseconds);
  Run(static_cast<int>(parts), [&](int part) {
    task(count * part / parts, count * (part + 1) / parts);
  });
}

void ThreadPool::ForEach(size_t count, double nanoseconds,
                         absl::FunctionRef<void(size_t, int)> task) {
  std::atomic<size_t> next{0};
  const size_t parts = PartsFor(count, nanoseconds);
  if (critical_path_ != nullptr && parts > 1)
    return critical_path_->Run(count, parts, /*in_turn=*/false, task);
  Run(static_cast<int>(parts), [&](int thread) {
    try {
      for (size_t i = next++; i < count; i = next++) {
        task(i, thread);
        if (thread == 0) Poll();
      }
    } catch (...) {
      next = count;  // The other threads stop too.
      throw;
    }
  });
}

}  // namespace lacuna
