#include "lacuna/runtime/call.h"

#include <gtest/gtest.h>

#include "lacuna/runtime/checkpoint/snapshots.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

void Wait() { std::this_thread::sleep_for(std::chrono::milliseconds(51)); }

TEST(CallTest, StagesShareWhatIsLeftAndNeverGoBack) {
  std::vector<double> seen;
  const auto watch = [&](const Progress& progress) {
    seen.push_back(progress.overall);
    return true;
  };
  ASSERT_TRUE(RunCall({.progress = watch}, [](Context& context) {
                {
                  Stage first(context.progress, "first", 0.5);
                  first.Report(1, 2);
                  Wait();
                  first.Report(1, 5);
                }
                // It shows nothing, and so takes nothing.
                Stage(context.progress, "quick", 0.99).Report(1, 1);
                Stage second(context.progress, "second", 1);
                Stage inner(context.progress, nullptr, 0.5);
                Wait();
                inner.Report(2, 3);
                Wait();
                second.Report(1000, 1);
              }).ok());
  ASSERT_GE(seen.size(), 4);
  EXPECT_EQ(seen[0], 0.25);
  EXPECT_EQ(seen[1], 0.25);
  EXPECT_TRUE(std::is_sorted(seen.begin(), seen.end()));
  EXPECT_GT(seen.back(), 0.49);
  EXPECT_LT(seen.back(), 1);
}

TEST(CallTest, WhatCutsACallShortBecomesItsStatus) {
  EXPECT_EQ(RunCall({}, [](Context&) { Fail(absl::DataLossError("x")); }),
            absl::DataLossError("x"));
  EXPECT_TRUE(
      absl::IsInvalidArgument(RunCall({.threads = -1}, [](Context&) {})));
  const absl::Status over =
      RunCall({.memory = 3'000'000}, [](Context& context) {
        const Reservation held(context.memory, 2e6);
        context.memory.Require(2e6, "it");
      });
  EXPECT_EQ(
      over,
      absl::ResourceExhaustedError(
          "too little memory: 1.0 MB are allowed, and it needs about 2.0 MB"));
}

TEST(CallTest, CancellingPassesThroughAnInnerCallAndLeavesThePoolClean) {
  ThreadPool pool(2);
  const absl::Status status = RunCall(
      {.pool = &pool, .progress = [](const Progress&) { return false; }},
      [&](Context& outer) {
        EXPECT_EQ(&outer.pool, &pool);
        RunCall({.pool = &pool}, [](Context& inner) {
          inner.pool.Run(2, [](int) {});
        }).IgnoreError();
        ADD_FAILURE() << "it went on";
      });
  EXPECT_TRUE(absl::IsCancelled(status));
  std::atomic<int> calls = 0;
  pool.Run(2, [&](int) {
    calls += RunCall({.pool = &pool}, [](Context& context) {
               EXPECT_EQ(context.pool.threads(), 1);
             }).ok();
  });
  EXPECT_EQ(calls, 2);
}

TEST(CallTest, TheLastSnapshotOfItsKeyComesBackWhole) {
  const CallSettings settings{.checkpoint = testing::TempDir() + "/snapshots",
                              .describe_input = [](Fingerprint&) {}};
  std::filesystem::remove_all(settings.checkpoint);
  const std::vector<mpz_class> last = {
      0, -5, mpz_class(7) << 20'000'000};  // Several pieces.
  for (const bool resumed : {false, true}) {
    ASSERT_TRUE(RunCall(settings, [&](Context& context) {
                  std::vector<mpz_class> values = {1};
                  const auto state = [&](Archive& archive) { archive(values); };
                  EXPECT_FALSE(
                      Snapshots(context.checkpoint, {2, 2}).Restore(state));
                  Snapshots snapshots(context.checkpoint, {1, 1});
                  ASSERT_EQ(snapshots.Restore(state), resumed);
                  if (resumed) {
                    EXPECT_TRUE(values == last);
                  }
                  snapshots.SaveIfDue(state);
                  values = last;
                  snapshots.SaveResult(state);
                }).ok());
  }
}

}  // namespace

}  // namespace lacuna::internal
