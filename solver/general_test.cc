#include <gtest/gtest.h>

#include "absl/status/status.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/solver/solve_call.h"
#include "lacuna/solver/solver.h"

namespace lacuna {
namespace {

using test::FromRows;
using test::Product;
using test::Rows;
using test::Rref;
using test::Transpose;

Rows Beside(Rows a, const Rows& b) {
  for (size_t i = 0; i < a.size(); ++i)
    a[i].insert(a[i].end(), b[i].begin(), b[i].end());
  return a;
}

Rows Difference(Rows a, const Rows& b) {
  for (size_t i = 0; i < a.size(); ++i) {
    for (size_t j = 0; j < a[i].size(); ++j) a[i][j] -= b[i][j];
  }
  return a;
}

// Returns how many primes it took.
size_t ExpectRightAnswer(const Rows& a, const Rows& b,
                         const SolveOptions& options, int prime_bits) {
  const mpz_class p = options.modulus.value_or(0);
  const size_t rank = Rref(a, p).size();
  SolveStats stats;
  const auto x = internal::SolveWithSwitches(
      FromRows(options.transpose ? Transpose(a) : a), FromRows(b), options,
      {.prime_bits = prime_bits}, &stats);
  if (Rref(Beside(a, b), p).size() > rank) {
    EXPECT_TRUE(absl::IsFailedPrecondition(x.status())) << x.status();
    if (!absl::IsFailedPrecondition(x.status())) return 0;
    EXPECT_TRUE(Rref(Product({stats.certificate}, a), p).empty());
    EXPECT_FALSE(Rref(Product({stats.certificate}, b), p).empty());
    return stats.primes.size();
  }
  EXPECT_TRUE(x.ok()) << x.status();
  if (!x.ok()) return 0;
  EXPECT_TRUE(Rref(Difference(Product(a, test::ToRows(*x)), b), p).empty());
  EXPECT_EQ(stats.unique, rank == a[0].size());
  if (options.min_norm) {
    EXPECT_EQ(Rref(Beside(Transpose(a), test::ToRows(*x))).size(), rank)
        << "outside the row space";
  }
  return stats.primes.size();
}

Rows DrawTarget(const Rows& a, Random& random) {
  const size_t columns = 1 + random.Below(5) / 4;
  if (random.Below(3) == 0)
    return test::RandomDense(a.size(), columns, 3, random);
  return Product(a, test::RandomDense(a[0].size(), columns, 3, random));
}

TEST(GeneralTest, EveryShapeRankAndMethodAgreesWithGaussEvenOnTinyPrimes) {
  Random random(1);
  int retried = 0;
  for (int trial = 0; trial < 2800; ++trial) {
    SCOPED_TRACE(trial);
    const Rows a =
        test::AnyShape(trial % 50 == 0 ? 30 : 8, /*fractions=*/true, random);
    const SolveOptions options{.method = static_cast<Method>(trial % 7),
                               .threads = 1 + trial % 2,
                               .seed = random.Next(),
                               .min_norm = trial % 3 == 0,
                               .transpose = trial % 5 == 0};
    retried += ExpectRightAnswer(a, DrawTarget(a, random), options,
                                 trial % 4 == 0 ? 0 : 2) > 3;
    ASSERT_FALSE(HasFailure());
  }
  EXPECT_GT(retried, 100);
}

TEST(GeneralTest, SoDoesEveryModulus) {
  Random random(2);
  const mpz_class moduli[] = {
      2, 3, 13, 65521, (mpz_class(1) << 61) - 1, (mpz_class(1) << 89) - 1};
  const Method methods[] = {Method::kAuto, Method::kSparseLu, Method::kDense,
                            Method::kBlock, Method::kWiedemann};
  for (int trial = 0; trial < 600; ++trial) {
    SCOPED_TRACE(trial);
    const Rows a = test::AnyShape(8, /*fractions=*/trial % 6 > 1, random);
    ExpectRightAnswer(a, DrawTarget(a, random),
                      {.method = methods[trial % 5],
                       .seed = random.Next(),
                       .modulus = moduli[trial % 6]},
                      0);
    ASSERT_FALSE(HasFailure());
  }
}

TEST(GeneralTest, CasesOnWhichOtherSolversHaveGoneWrong) {
  const mpq_class big(mpz_class(1) << 51), huge(mpz_class(7) << 9000);
  const std::vector<std::pair<Rows, Rows>> solvable = {
      {{{1, 1}}, {{1}}},
      {{{0, 1, 2}}, {{1}}},
      {{{big + 3, 2 * big - 1, big + 77}}, {{big * big + 5}}},
      {{{huge + 1}}, {{huge - 1}}},
      {{{1, 0, 0}, {0, 1, 1}, {0, -1, 2}},
       {{1'000'000'007}, {999'999'937}, {1'000'000'009}}},
      {{{0, 0}, {0, 0}}, {{0}, {0}}}};
  for (const auto& [a, b] : solvable)
    EXPECT_EQ(Product(a, test::ToRows(Solve(FromRows(a), FromRows(b)).value())),
              b);
  ExpectRightAnswer({{1, 5, 13}, {2, 10, 1}}, {{3}, {4}}, {.modulus = 13}, 0);
  EXPECT_TRUE(absl::IsFailedPrecondition(
      Solve(FromRows({{1, -1}, {-1, 1}}), FromRows({{1}, {1}})).status()));
  EXPECT_EQ(test::ToRows(
                Solve(FromRows({{1, 2}}), FromRows({{5}}), {.min_norm = true})
                    .value()),
            (Rows{{1}, {2}}));
}

TEST(GeneralTest, MatricesWithoutRowsOrColumns) {
  const auto zero = [](size_t rows, size_t cols) {
    return RationalMatrix::Builder(rows, cols).Build().value();
  };
  EXPECT_EQ(test::ToRows(Solve(zero(0, 2), zero(0, 1)).value()),
            (Rows{{0}, {0}}));
  EXPECT_EQ(Solve(zero(2, 0), zero(2, 1)).value().rows(), 0U);
  EXPECT_TRUE(
      absl::IsFailedPrecondition(Solve(zero(1, 0), FromRows({{1}})).status()));
}

TEST(GeneralTest, TheCallbackSeesPhasesAndCancels) {
  Random random(3);
  const RationalMatrix a = FromRows(test::RandomSparse(200, 10, 6, random)),
                       b = FromRows(test::RandomDense(200, 1, 6, random));
  std::string phase;
  const auto refuse = [&](const Progress& progress) {
    phase = progress.phase;
    return false;
  };
  EXPECT_TRUE(absl::IsCancelled(
      Solve(a, b, {.threads = 2, .progress = refuse}).status()));
  EXPECT_FALSE(phase.empty());
  EXPECT_TRUE(
      Solve(a, b, {.progress = [](const Progress&) { return true; }}).ok());
}

}  // namespace
}  // namespace lacuna
