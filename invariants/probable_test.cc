// Inputs that are made to defeat one seed's random choices.

#include <gtest/gtest.h>

#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/field/random_primes.h"
#include "lacuna/invariants/determinant.h"
#include "lacuna/invariants/determinant_search.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/polynomials.h"
#include "lacuna/invariants/rank.h"
#include "lacuna/krylov/krylov.h"
#include "lacuna/runtime/test_team.h"
#include "lacuna/solver/solve_call.h"
#include "lacuna/solver/solver.h"

namespace lacuna {
namespace {

using test::FromRows;
using test::Rows;

constexpr size_t kSize = 400;

// One block, whose determinant is `value`, and whose Hadamard bound is so far
// off that a proof is not cheap.
RationalMatrix WithDeterminant(const mpz_class& value) {
  Random random(1);
  // Adding rows to one another keeps the determinant of a triangular matrix.
  std::vector rows(kSize, std::vector<int64_t>(kSize));
  for (size_t i = 0; i < kSize; ++i) {
    rows[i][i] = 1;
    for (size_t j = 0; j < i; ++j) rows[i][j] = random.Below(uint64_t{1} << 52);
  }
  for (size_t i = kSize - 1; i-- > 0;) {
    for (size_t j = 0; j < kSize; ++j) rows[i][j] += rows[i + 1][j];
  }
  Rows a;
  for (const auto& row : rows) a.emplace_back(row.begin(), row.end());
  for (auto& entry : a[0]) entry *= value;
  return FromRows(a);
}

// Of the primes that a call with the seed 0 draws first.
mpz_class ProductOfFirstPrimes() {
  internal::LocalContext context;
  mpz_class product = 1;
  for (int k = 0; k < 40; ++k) product *= NextPrime(*context).modulus();
  return product;
}

// A known divisor of 1 leaves all to the remaindering.
absl::StatusOr<Probable<mpq_class>> Remaindered(
    const RationalMatrix& a, const InvariantOptions& options) {
  const mpz_class one = 1;
  return internal::CallInvariant<Probable<mpq_class>>(
      {a}, options, nullptr,
      [&](internal::Context& context) {
        return FindDeterminant(a, context, &one);
      },
      internal::Sharing::kShared);
}

TEST(ProbableTest, ADeterminantThatStaysZeroHasNotStoodStill) {
  const mpz_class value = ProductOfFirstPrimes();
  const auto found =
      Remaindered(WithDeterminant(value), {.fixed_seed = true}).value();
  EXPECT_EQ(found.value, value);
  EXPECT_GT(found.error_bound, 0);
}

TEST(ProbableTest, ADeterminantThatDefeatsASeedIsRightWithoutItOrWhenResumed) {
  const mpz_class value = ProductOfFirstPrimes() + 1;
  const RationalMatrix a = WithDeterminant(value);
  EXPECT_EQ(Remaindered(a, {}).value().value, value);
  // Many threads would take more primes at once than the value defeats.
  InvariantOptions saving = {.threads = 2,
                             .fixed_seed = true,
                             .checkpoint = testing::TempDir() + "/defeated",
                             .checkpoint_seconds = 0};
  std::filesystem::remove_all(saving.checkpoint);
  ASSERT_EQ(Remaindered(a, saving).value().value, 1);
  saving.fixed_seed = false;
  saving.checkpoint_seconds = 600;
  EXPECT_EQ(Remaindered(a, saving).value().value, value);
}

TEST(ProbableTest, EachCallWithoutASeedDrawsItsOwn) {
  const RationalMatrix a = FromRows({{1, 2}, {2, 4}});
  const auto seeds = [&](const InvariantOptions& options) {
    SolveStats stats[3];
    EXPECT_TRUE(Rank(a, options, &stats[0]).ok());
    EXPECT_TRUE(Determinant(a, options, &stats[1]).ok());
    EXPECT_TRUE(MinimalPolynomial(a, options, &stats[2]).ok());
    return std::set{stats[0].seed, stats[1].seed, stats[2].seed};
  };
  EXPECT_EQ(seeds({}).size(), 3);
  EXPECT_EQ(seeds({.fixed_seed = true}), std::set<uint64_t>{0});
  EXPECT_EQ(seeds({.seed = 9}), std::set<uint64_t>{9});
}

TEST(ProbableTest, BlackBoxesSeeOtherVectorsWithoutASeed) {
  using Span = absl::Span<uint64_t>;
  std::vector<uint64_t> seen;
  const Operator<PrimeField> zero(
      PrimeField::Create(2'147'483'647).value(), 30, 30,
      [&](absl::Span<const uint64_t> x, Span y) {
        seen.push_back(x[0]);
        std::fill(y.begin(), y.end(), 0);
      },
      nullptr);
  const auto vectors = [&](bool rank, bool fixed_seed) {
    const KrylovOptions options = {.threads = 1, .fixed_seed = fixed_seed};
    EXPECT_TRUE(rank ? KrylovRank(zero, options).ok()
                     : KrylovMinimalPolynomial(zero, options).ok());
    return std::exchange(seen, {});
  };
  for (const bool rank : {true, false}) {
    EXPECT_NE(vectors(rank, false), vectors(rank, false));
    EXPECT_EQ(vectors(rank, true), vectors(rank, true));
  }
}

TEST(TeamTest, UnlikeMembersStopAtTheSamePrime) {
  const RationalMatrix a = WithDeterminant(12345);
  test::OnEachMember(3, [&](Team& team, int rank) {
    const auto found = Remaindered(a, {.threads = 1 + rank, .team = &team});
    EXPECT_EQ(found.value().value, 12345);
  });
}

TEST(TeamTest, ProvesASolutionThatIsFarBelowOne) {
  Random random(1);
  const Rows a = test::RandomDense(32, 32, 300, random),
             b = test::RandomDense(32, 2, 9, random);
  Rows shares[2];
  test::OnEachMember(2, [&](Team& team, int rank) {
    const auto x =
        Solve(FromRows(a), FromRows(b), {.threads = 1, .team = &team});
    ASSERT_TRUE(x.ok()) << x.status();
    shares[rank] = test::ToRows(*x);
  });
  ASSERT_EQ(shares[0].size(), 16);
  shares[0].insert(shares[0].end(), shares[1].begin(), shares[1].end());
  EXPECT_EQ(test::Product(a, shares[0]), b);
}

TEST(TeamTest, OneMembersWrongShareFailsTheLastCheckOnAll) {
  Random random(1);
  const RationalMatrix a = FromRows(test::RandomDense(40, 40, 9, random)),
                       b = FromRows(test::RandomDense(40, 2, 9, random));
  for (const bool spoiled : {false, true}) {
    test::OnEachMember(3, [&](Team& team, int rank) {
      SolveStats stats;
      const auto x = internal::SolveWithSwitches(
          a, b, {.threads = 1 + rank, .team = &team},
          {.spoil_solution = spoiled && rank == 0}, &stats);
      EXPECT_EQ(x.status().code(),
                spoiled ? absl::StatusCode::kInternal : absl::StatusCode::kOk);
    });
  }
}

}  // namespace
}  // namespace lacuna
