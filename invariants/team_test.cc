// Invariants by teams of threads, against schoolbook oracles or one process.

#include <filesystem>

#include "gtest/gtest.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/invariants/polynomials.h"
#include "lacuna/invariants/rank_search.h"
#include "lacuna/runtime/call.h"
#include "lacuna/runtime/test_team.h"

namespace lacuna::internal {
namespace {

using test::FromRows;
using test::Rows;

// Returns the first member's statistics.
SolveStats ExpectRank(const Rows& rows, size_t rank, int members,
                      CallSettings settings) {
  const RationalMatrix a = FromRows(rows);
  settings.switches.distribute_any_core = true;
  settings.describe_input = [](Fingerprint&) {};
  std::vector<SolveStats> stats(members);
  test::OnEachMember(members, [&](Team& team, int member) {
    CallSettings own = settings;
    own.team = &team;
    own.threads = 1 + member % 2;
    own.stats = &stats[member];
    const auto found = Call<Probable<size_t>>(
        own, [&](Context& context) { return FindRank(a, context); });
    ASSERT_TRUE(found.ok()) << found.status();
    EXPECT_EQ(found->value, rank);
  });
  return stats[0];
}

// Three sparse blocks, of which the first is most of the matrix.
Rows BlockDiagonal(Random& random) {
  Rows a(210, std::vector<mpq_class>(210));
  size_t first = 0;
  for (const size_t n : {80, 65, 65}) {
    const Rows block = test::RandomSparse(n, n / 5 - 10, 3, random);
    for (size_t i = 0; i < n; ++i)
      std::copy(block[i].begin(), block[i].end(), a[first + i].begin() + first);
    first += n;
  }
  return a;
}

TEST(TeamRankTest, AgreesWithTheOracleOnAnyShape) {
  Random random(1);
  for (uint64_t trial = 0; trial < 36; ++trial) {
    SCOPED_TRACE(trial);
    const Rows a = test::AnyShape(14, /*fractions=*/false, random);
    const mpz_class moduli[] = {0, 0, 2, (mpz_class(1) << 63) - 25,
                                (mpz_class(1) << 89) - 1};
    const mpz_class& modulus = moduli[trial % 5];
    CallSettings settings{.seed = trial,
                          .prove = trial % 2 == 0,
                          .switches = {.prime_bits = trial % 5 == 0 ? 3 : 0}};
    if (modulus != 0) settings.modulus = modulus;
    ExpectRank(a, test::Rref(a, modulus).size(),
               trial % 3 == 0 ? 5 : 1 + trial % 3, settings);
  }
}

TEST(TeamRankTest, SharesSeveralBatchesAndFindsALateRow) {
  // Of rank 140 but for one row, which only the probes single out.
  Random random(2);
  Rows a = test::RandomDense(140, 150, 4, random);
  for (size_t i = 0; i < 400; ++i) a.push_back(a[i % 140]);
  a.push_back(test::RandomDense(1, 150, 4, random)[0]);
  const std::string folder = testing::TempDir() + "/team-rank";
  std::filesystem::remove_all(folder);
  const CallSettings settings{.modulus = 65521, .checkpoint = folder};
  EXPECT_EQ(ExpectRank(a, 141, 3, settings).members, 3);
  EXPECT_GT(ExpectRank(a, 141, 3, settings).resumed_steps, 0);
  std::filesystem::remove_all(folder + "/rank-2-of-3");
  EXPECT_EQ(ExpectRank(a, 141, 3, settings).resumed_steps, 0);
}

TEST(TeamRankTest, DealsOutComponents) {
  Random random(3);
  Rows a = BlockDiagonal(random);
  a[1] = a[2];
  a[200] = a[201];
  const RationalMatrix matrix = FromRows(a);
  LocalContext alone;
  const size_t rank = FindRank(matrix, *alone).value;
  EXPECT_LE(rank, 208);
  for (const int members : {2, 5})
    EXPECT_EQ(ExpectRank(a, rank, members, {}).members, members);
}

TEST(TeamPolynomialTest, DealsOutPartsModuloAPrime) {
  Random random(4);
  const RationalMatrix a = FromRows(BlockDiagonal(random));
  InvariantOptions options{.modulus = 1'000'003, .threads = 1, .seed = 1};
  const auto characteristic = CharacteristicPolynomial(a, options).value();
  const auto minimal = MinimalPolynomial(a, options).value().value;
  for (const int members : {2, 5}) {
    test::OnEachMember(members, [&](Team& team, int) {
      InvariantOptions own = options;
      own.team = &team;
      SolveStats stats;
      EXPECT_EQ(CharacteristicPolynomial(a, own, &stats).value(),
                characteristic);
      EXPECT_EQ(stats.members, members);
      EXPECT_EQ(MinimalPolynomial(a, own).value().value, minimal);
    });
  }
}

}  // namespace
}  // namespace lacuna::internal
