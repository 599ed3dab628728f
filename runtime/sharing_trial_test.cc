#include "lacuna/runtime/sharing_trial.h"

#include <gtest/gtest.h>

#include <thread>

namespace lacuna::internal {
namespace {

double now = 0;

bool Shares(ThreadPool& pool) {
  std::thread::id ids[2];
  pool.Run(2, [&](int part) { ids[part] = std::this_thread::get_id(); });
  return ids[0] != ids[1];
}

TEST(SharingTrialTest, FollowsTheQuickerWayAsThatChanges) {
  constexpr int kSteps = 5000;
  ThreadPool pool(2);
  SharingTrial trial(pool, [] { return now; });
  for (const double shared_seconds : {0.6, 2.0, 0.6, 1.2}) {
    const double start = now;
    for (int step = 0; step < kSteps; ++step) {
      ASSERT_TRUE(trial.Step([&] {
        now += Shares(pool) ? shared_seconds : 1;
        return true;
      }));
    }
    EXPECT_LT(now - start, 1.08 * kSteps * std::min(shared_seconds, 1.0));
    EXPECT_TRUE(Shares(pool));
  }
}

}  // namespace
}  // namespace lacuna::internal
