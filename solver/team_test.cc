// Solves by teams of threads, against one process.

#include <filesystem>

#include "gtest/gtest.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/runtime/test_team.h"
#include "lacuna/solver/solve_call.h"
#include "lacuna/solver/solver.h"

namespace lacuna::internal {
namespace {

using test::FromRows;
using test::Rows;

constexpr TestSwitches kDistributed{.distribute_any_core = true};

class TeamSolveTest : public testing::Test {
 protected:
  // Returns the first member's statistics.
  SolveStats ExpectAsAlone(const Rows& rows, const Rows& sides, int members,
                           SolveOptions options = {},
                           const TestSwitches& switches = kDistributed) {
    const RationalMatrix a = FromRows(rows), b = FromRows(sides);
    options.seed = ++seed_;
    SCOPED_TRACE(testing::Message() << "seed " << seed_ << " on " << members);
    std::vector<Rows> shares(members);
    std::vector<SolveStats> stats(members);
    test::OnEachMember(members, [&](Team& team, int rank) {
      SolveOptions own = options;
      own.team = &team;
      own.threads = 1 + rank % 2;
      const auto x = SolveWithSwitches(a, b, own, switches, &stats[rank]);
      ASSERT_TRUE(x.ok()) << x.status();
      shares[rank] = test::ToRows(*x);
      if (stats[rank].members == 1) return;
      const size_t count = own.entries.empty() ? a.cols() : own.entries.size();
      EXPECT_EQ(x->rows(), team.ShareStart(count, rank + 1) -
                               team.ShareStart(count, rank));
    });
    Rows x;
    for (const Rows& share : shares)
      x.insert(x.end(), share.begin(), share.end());
    options.checkpoint.clear();
    options.method = Method::kAuto;
    options.threads = 1;
    EXPECT_EQ(x, test::ToRows(Solve(a, b, options).value()));
    return stats[0];
  }

  Rows Sparse(size_t n, int bits = 6) {
    return test::RandomSparse(n, 8, bits, random_);
  }
  Rows Sides(size_t n, size_t count = 1) {
    return test::RandomDense(n, count, 4, random_);
  }

  static std::string NewFolder() {
    const std::string folder = testing::TempDir() + "/team";
    std::filesystem::remove_all(folder);
    return folder;
  }

  Random random_{1};
  uint64_t seed_ = 0;
};

TEST_F(TeamSolveTest, DistributesTheCoreOverOnePrime) {
  for (const int members : {2, 3, 5}) {
    for (const Method method : {Method::kDense, Method::kSparseLu}) {
      const size_t n = 41 + random_.Below(30);
      Rows a = Sparse(n), b = Sides(n, 1 + random_.Below(3));
      a[3][5] = mpq_class(2, 7);
      b[1][0] = mpq_class(1, 3);
      const SolveStats stats = ExpectAsAlone(a, b, members, {.method = method});
      EXPECT_EQ(stats.members, members);
      EXPECT_EQ(stats.primes.size(), 1);
    }
  }
}

TEST_F(TeamSolveTest, ASmallCoreGetsAPrimeForEachMember) {
  EXPECT_EQ(ExpectAsAlone(Sparse(50), Sides(50), 3, {}, {}).primes.size(), 3);
}

TEST_F(TeamSolveTest, FindsADenominatorThatOnlyTheLastShareHas) {
  for (const int bits : {2, 200}) {
    Rows a = Sparse(48);
    const Rows b = test::Product(a, Sides(48));
    const mpz_class factor = (mpz_class(1) << bits) + 1;
    for (auto& row : a) row.back() *= factor;
    EXPECT_EQ(ExpectAsAlone(a, b, 3).members, 3);
  }
}

TEST_F(TeamSolveTest, SingularSystemsAndUnluckyPrimesFallToOneMember) {
  Rows a = Sparse(40);
  for (size_t j = 0; j < a.size(); ++j) a[7][j] = a[8][j] + a[9][j];
  const Rows b = test::Product(a, Sides(40));
  for (const int members : {2, 5}) {
    EXPECT_EQ(ExpectAsAlone(a, b, members).members, 1);
    EXPECT_EQ(ExpectAsAlone(a, b, members, {.modulus = 65521}).members, 1);
  }
  std::set<size_t> sizes;
  for (int bits = 3; bits <= 6; ++bits) {
    // Every prime below 32 divides the determinant.
    Rows unlucky = Sparse(36, 3);
    for (size_t j = 0; j < unlucky.size(); ++j)
      unlucky[0][j] = unlucky[0][j] * 200'560'490'130 + unlucky[1][j];
    sizes.insert(
        ExpectAsAlone(unlucky, Sides(36), 2, {.method = Method::kDense},
                      {.prime_bits = bits, .distribute_any_core = true})
            .members);
  }
  EXPECT_EQ(sizes, (std::set<size_t>{1, 2}));
}

TEST_F(TeamSolveTest, SharesEntriesEitherWay) {
  const Rows a = Sparse(47), b = Sides(47, 2);
  Rows symmetric = a, unit(47, {0});
  for (size_t i = 0; i < 47; ++i) {
    for (size_t j = 0; j < 47; ++j) symmetric[i][j] += a[j][i];
  }
  unit[5][0] = 3;
  for (const bool distributed : {false, true}) {
    for (const bool early_stop : {false, true}) {
      const TestSwitches switches{.early_stop = early_stop,
                                  .distribute_any_core = distributed};
      const int members = early_stop ? 5 : 2;
      EXPECT_EQ(
          ExpectAsAlone(a, b, members,
                        {.method = Method::kSparseLu, .entries = {46, 0, 46}},
                        switches)
              .members,
          members);
      EXPECT_EQ(
          ExpectAsAlone(symmetric, unit, 3,
                        {.method = Method::kDense, .entries = {5}}, switches)
              .members,
          3);
    }
  }
}

TEST_F(TeamSolveTest, SharesASolveModuloAPrime) {
  const Rows a = Sparse(61), b = Sides(61, 2);
  for (const uint64_t prime : {uint64_t{65521}, (uint64_t{1} << 63) - 25}) {
    EXPECT_EQ(ExpectAsAlone(a, b, 3, {.modulus = prime}).members, 3);
    EXPECT_EQ(
        ExpectAsAlone(a, b, 2, {.entries = {60, 1}, .modulus = prime}).members,
        2);
  }
  EXPECT_EQ(
      ExpectAsAlone(a, b, 2, {.modulus = (mpz_class(1) << 89) - 1}).members, 1);
}

TEST_F(TeamSolveTest, ResumesInTheWayThatItBegan) {
  const Rows a = Sparse(50), b = Sides(50);
  for (const bool distributed : {false, true}) {
    const SolveOptions options{.checkpoint = NewFolder(),
                               .checkpoint_seconds = 0};
    seed_ = 0;
    const SolveStats first =
        ExpectAsAlone(a, b, 3, options, {.distribute_any_core = distributed});
    seed_ = 0;
    const SolveStats second = ExpectAsAlone(a, b, 3, options);
    EXPECT_EQ(second.primes, first.primes);
    EXPECT_GE(second.resumed_steps + 1, first.steps);
    // As if one member had died before it saved anything.
    std::filesystem::remove_all(options.checkpoint + "/rank-1-of-3");
    seed_ = 0;
    EXPECT_EQ(ExpectAsAlone(a, b, 3, options).primes, first.primes);
  }
}

TEST_F(TeamSolveTest, ResumesEntriesThatOneProcessBegan) {
  const Rows a = Sparse(50), b = Sides(50);
  const SolveOptions options{.method = Method::kDense,
                             .entries = {3},
                             .seed = 1,
                             .checkpoint = NewFolder(),
                             .checkpoint_seconds = 0};
  ASSERT_TRUE(Solve(FromRows(a), FromRows(b), options).ok());
  EXPECT_GT(ExpectAsAlone(a, b, 2, options).resumed_steps, 0);
}

}  // namespace
}  // namespace lacuna::internal
