#include <gtest/gtest.h>

#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/runtime/critical_path.h"
#include "lacuna/solver/solve_call.h"
#include "lacuna/solver/solver.h"
#include "lacuna/solver/verify.h"

namespace lacuna {
namespace {

using test::Rows;
using test::ToRows;

// A diagonal, and `below` and `above` at each of those distances from it.
RationalMatrix Banded(size_t n, int64_t diagonal,
                      const std::vector<size_t>& distances, int64_t below,
                      int64_t above) {
  RationalMatrix::Builder a(n, n);
  for (size_t i = 0; i < n; ++i) {
    a.Add(i, i, diagonal);
    for (const size_t distance : distances) {
      if (i < distance) continue;
      a.Add(i, i - distance, below);
      a.Add(i - distance, i, above);
    }
  }
  return std::move(a).Build().value();
}

class ThreadsTest : public testing::Test {
 protected:
  RationalMatrix Side(size_t n, size_t columns = 1, int bits = 6) {
    return test::FromRows(test::RandomDense(n, columns, bits, random_));
  }

  // Checks it by multiplying out.
  Solution Solved(const RationalMatrix& a, const RationalMatrix& b,
                  const SolveOptions& options,
                  const internal::TestSwitches& switches = {}) {
    Solution x =
        internal::SolveWithSwitches(a, b, options, switches, &stats_).value();
    if (options.entries.empty()) {
      EXPECT_TRUE(VerifySolution(a, b, x).value().holds);
    }
    return x;
  }

  Random random_{1};
  SolveStats stats_;
};

TEST_F(ThreadsTest, OnASmallCoreEachThreadLiftsInItsOwnPrime) {
  const RationalMatrix a = Banded(1500, 40, {1, 3}, -29, -31), b = Side(1500);
  const Solution x = Solved(a, b, {.method = Method::kSparseLu, .threads = 1});
  const size_t steps = stats_.steps;
  Solved(a, b, {.method = Method::kSparseLu, .threads = 3});
  EXPECT_EQ(stats_.primes.size(), 3);
  EXPECT_LT(stats_.steps, steps / 2);
  // Some of these primes are unlucky, and their widths differ.
  for (const int prime_bits : {3, 27}) {
    Solved(a, b, {.method = Method::kSparseLu, .threads = 4},
           {.prime_bits = prime_bits});
    EXPECT_GT(stats_.primes.size(), 2);
  }
  Solved(a, Side(1500, 1, 3000), {.method = Method::kSparseLu, .threads = 2});
  EXPECT_EQ(stats_.primes.size(), 2);

  const Solution some = Solved(
      a, b, {.method = Method::kSparseLu, .entries = {1499, 7}, .threads = 3});
  EXPECT_EQ(ToRows(some), (Rows{{x.at(1499)}, {x.at(7)}}));
}

TEST_F(ThreadsTest, SeveralPrimesProveAnEntryByItsBound) {
  const RationalMatrix a = Banded(2500, 50, {1, 2}, -29, -29);
  RationalMatrix::Builder unit(2500, 1);
  unit.Add(4, 0, 1);
  const RationalMatrix b = std::move(unit).Build().value();
  const Solution x = Solved(a, b, {.threads = 1});
  // Entry 4 takes half the steps.
  for (const size_t entry : {4, 9}) {
    const Solution one = Solved(
        a, b, {.method = Method::kSparseLu, .entries = {entry}, .threads = 2},
        {.early_stop = false});
    EXPECT_EQ(stats_.primes.size(), 2);
    EXPECT_EQ(one.at(0), x.at(entry));
  }
}

TEST_F(ThreadsTest, BlocksSideBySideGiveWhatOneThreadGives) {
  for (int trial = 0; trial < 12; ++trial) {
    SCOPED_TRACE(trial);
    RationalMatrix::Builder builder(400, 400);
    for (size_t first = 0, size = 0; first < 400; first += size) {
      size = std::min<size_t>(400 - first,
                              1 + random_.Below(2) * random_.Below(30));
      Rows block = test::RandomDense(size, size, 9, random_);
      if (trial % 4 == 3 && size > 20) block[0] = block[1];
      for (size_t k = 0; k < size * size; ++k)
        builder.Add(first + k / size, first + k % size,
                    block[k / size][k % size]);
      if (first > 0 && trial % 2 == 0 && random_.Below(3) == 0)
        builder.Add(first, random_.Below(first), 5);
    }
    const RationalMatrix a = std::move(builder).Build().value(),
                         b = Side(400, 2);
    SolveOptions options{.threads = 1, .seed = 1};
    if (trial % 3 == 0) options.entries = {399, 200};
    const auto alone = Solve(a, b, options, &stats_);
    options.threads = 3;
    SolveStats stats, again;
    const auto shared = Solve(a, b, options, &stats);
    ASSERT_EQ(shared.status(), alone.status());
    EXPECT_EQ(alone.ok(), trial % 4 != 3);
    if (!alone.ok()) continue;
    EXPECT_EQ(ToRows(*shared), ToRows(*alone));
    EXPECT_EQ(stats.largest_block, stats_.largest_block);
    EXPECT_GT(stats.steps, 0);
    EXPECT_TRUE(Solve(a, b, options, &again).ok());
    EXPECT_EQ(again.primes, stats.primes);
  }
}

TEST_F(ThreadsTest, IterationsShareTheRows) {
  constexpr size_t kSize = 4001;
  const Rows planted = test::RandomDense(kSize, 1, 200, random_);
  // Conjugate gradients, and then BiCGSTAB. The first rows are weak.
  for (const int64_t above : {1, 2}) {
    RationalMatrix::Builder builder(kSize, kSize);
    Rows b(kSize, {0});
    const auto add = [&](size_t i, size_t j, int64_t value) {
      builder.Add(i, j, value);
      b[i][0] += value * planted[j][0];
    };
    for (size_t i = 0; i < kSize; ++i) {
      add(i, i, 40 + 10 * i);
      for (int k = 0; k < 8 && i > 0; ++k) {
        const size_t j = random_.Below(i);
        add(i, j, 1);
        add(j, i, above);
      }
    }
    const RationalMatrix a = std::move(builder).Build().value();
    const Solution x = Solved(a, test::FromRows(b),
                              {.method = Method::kNumeric, .threads = 3});
    EXPECT_EQ(stats_.method, Method::kNumeric);
    EXPECT_EQ(ToRows(x), planted);
  }
}

TEST_F(ThreadsTest, ARunPlannedForManyThreadsCanBeMeasuredOnOne) {
  ThreadPool pool(16);
  internal::CriticalPath path;
  path.Watch(pool);
  std::vector<int> threads;  // Unguarded, as the tasks take turns.
  pool.ForEach(16, 1e9, [&](size_t, int thread) {
    EXPECT_TRUE(pool.busy());
    threads.push_back(thread);
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  });
  EXPECT_EQ(std::set(threads.begin(), threads.end()).size(), 16);
  EXPECT_GT(path.seconds_saved(), 14 * 200e-6);
  Solved(test::FromRows(test::RandomSparse(300, 10, 7, random_)), Side(300),
         {.pool = &pool});
  EXPECT_FALSE(pool.busy());
}

}  // namespace
}  // namespace lacuna
