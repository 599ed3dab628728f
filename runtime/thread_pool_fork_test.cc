// Apart from thread_pool_test, as TSan allows no new thread after a fork.

#include <gtest/gtest.h>
#include <unistd.h>

#include "lacuna/runtime/thread_pool.h"

namespace lacuna {
namespace {

TEST(ThreadPoolDeathTest, WorksAndEndsInTheChildOfAFork) {
  auto used = std::make_unique<ThreadPool>(2),
       unused = std::make_unique<ThreadPool>(2);
  std::atomic<int> parts = 0;
  for (ThreadPool* pool : {used.get(), unused.get()})
    pool->Run(2, [&](int) { ++parts; });
  const auto in_child = [&] {
    alarm(30);
    used->Run(2, [&](int) { ++parts; });
    used.reset();
    unused.reset();
    _exit(parts);
  };
  EXPECT_EXIT(in_child(), testing::ExitedWithCode(6), "");
}

}  // namespace
}  // namespace lacuna
