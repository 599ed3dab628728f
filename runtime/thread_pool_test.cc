#include "lacuna/runtime/thread_pool.h"

#include <gtest/gtest.h>

#include <chrono>
#include <new>
#include <thread>
#include <vector>

namespace lacuna {
namespace {

constexpr double kMuchWork = 1e9;

TEST(ThreadPoolTest, VisitsEveryItemOnceWhateverTheThreadCount) {
  for (const int threads : {1, 2, 5}) {
    ThreadPool pool(threads);
    for (size_t count = 0; count < 40; ++count) {
      std::vector<int> visits(count);
      pool.Run(count, [&](int i) { ++visits[i]; });
      pool.ForEach(count, kMuchWork, [&](size_t i, int thread) {
        visits[i] += thread < threads;
      });
      pool.ForRanges(count, kMuchWork, [&](size_t begin, size_t end) {
        pool.ForEach(end - begin, kMuchWork,
                     [&](size_t i, int) { ++visits[begin + i]; });
      });
      EXPECT_EQ(visits, std::vector<int>(count, 3));
    }
  }
}

TEST(ThreadPoolTest, WakesSleepingWorkersAndPassesOnTheirExceptions) {
  ThreadPool pool(2);
  const auto fail_on_worker = [](int part) {
    if (part == 1) throw std::bad_alloc();
  };
  EXPECT_THROW(pool.Run(2, fail_on_worker), std::bad_alloc);
  std::this_thread::sleep_for(std::chrono::milliseconds(20));
  std::thread::id ids[2];
  pool.Run(2, [&](int part) { ids[part] = std::this_thread::get_id(); });
  EXPECT_NE(ids[0], ids[1]);
}

}  // namespace
}  // namespace lacuna
