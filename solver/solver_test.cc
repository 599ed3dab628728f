#include "lacuna/solver/solver.h"

#include <gtest/gtest.h>

#include <filesystem>

#include "absl/status/status.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/io/read.h"
#include "lacuna/solver/solve_call.h"

namespace lacuna {
namespace {

using test::Rows;

constexpr Method kMethods[] = {
    Method::kAuto,  Method::kRational, Method::kSparseLu, Method::kDense,
    Method::kBlock, Method::kNumeric,  Method::kWiedemann};

bool IsSingular(const absl::StatusOr<Solution>& x, const SolveStats& stats) {
  return x.ok() ? !stats.unique : absl::IsFailedPrecondition(x.status());
}

void DivideSome(Rows& a, Random& random) {
  for (auto& row : a) {
    for (mpq_class& entry : row)
      entry /= 1 + random.Below(3) * random.Below(20);
  }
}

// Sparse or dense, with small, huge or rational entries; some are singular.
Rows DrawMatrix(size_t n, Random& random) {
  const int bits[] = {1, 1, 3, 7, 33, 64, 150};
  const int size = bits[random.Below(n < 12 ? 7 : 4)];
  Rows a = random.Below(5) == 0
               ? test::RandomDense(n, n, size, random)
               : test::RandomSparse(n, 1 + random.Below(5), size, random);
  if (random.Below(4) == 0) DivideSome(a, random);
  if (random.Below(4) == 0) {
    for (auto& row : a) row[0] /= 1009;  // Cheaper to scale by columns.
  }
  if (n > 2 && random.Below(6) == 0) {
    const mpz_class factor = test::RandomInteger(size, random);
    for (size_t j = 0; j < n; ++j) a[0][j] = a[1][j] * factor + a[2][j];
  }
  return a;
}

TEST(SolveTest, EveryMethodAgreesWithGaussEvenOnTinyPrimes) {
  Random random(1);
  int singular = 0, retried = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const size_t n = 1 + random.Below(trial % 8 == 0 ? 45 : 14);
    const Rows a = DrawMatrix(n, random);
    Rows b = test::RandomDense(n, trial % 7 == 0 ? 6 : 1,
                               trial % 5 == 0 ? 200 : 4, random);
    if (trial % 3 == 0) DivideSome(b, random);
    if (trial % 11 == 0)
      b = test::Product(a, b);  // Consistent even if singular.
    auto expected = test::GaussSolve(a, b);
    singular += !expected;
    ThreadPool pool(1 + trial % 3);
    SolveOptions options{.seed = random.Next(), .pool = &pool};
    if (trial % 4 == 0) {
      options.entries = {random.Below(n), random.Below(n)};
      if (expected)
        expected = {(*expected)[options.entries[0]],
                    (*expected)[options.entries[1]]};
    }
    for (const Method method : kMethods) {
      for (const int prime_bits : {0, 2}) {
        SCOPED_TRACE(testing::Message() << trial << " " << MethodName(method)
                                        << " " << prime_bits);
        options.method = method;
        SolveStats stats;
        const auto x = internal::SolveWithSwitches(
            test::FromRows(a), test::FromRows(b), options,
            {.prime_bits = prime_bits}, &stats);
        retried += stats.primes.size() > 2;
        if (!expected) {
          ASSERT_TRUE(IsSingular(x, stats)) << x.status();
          continue;
        }
        ASSERT_TRUE(x.ok()) << x.status();
        ASSERT_EQ(test::ToRows(*x), *expected);
      }
    }
  }
  EXPECT_GT(singular, 30);
  EXPECT_GT(retried, 30);
}

TEST(SolveTest, LargerSystemsSatisfyTheirEquations) {
  Random random(2);
  for (const size_t per_row : {2, 3, 4, 10, 300}) {
    const Rows a =
        test::RandomSparse(per_row < 300 ? 250 : 100, per_row, 6, random);
    const Rows b = test::RandomDense(a.size(), 2, 6, random);
    const Rows x = test::ToRows(
        Solve(test::FromRows(a), test::FromRows(b), {.threads = 2}).value());
    EXPECT_EQ(test::Product(a, x), b) << per_row;
    if (per_row > 4) continue;
    EXPECT_EQ(test::ToRows(Solve(test::FromRows(a), test::FromRows(b),
                                 {.method = Method::kRational})
                               .value()),
              x);
  }
}

TEST(SolveTest, ThePlannerTakesAuxiliarySidesWhereStepsAreDear) {
  Random random(3);
  const Rows a = test::RandomSparse(150, 20, 12, random),
             b = test::RandomDense(150, 1, 6, random);
  size_t steps[2] = {};
  for (const bool auxiliary : {false, true}) {
    SolveStats stats;
    const auto x = internal::SolveWithSwitches(
        test::FromRows(a), test::FromRows(b),
        {.method = Method::kBlock, .threads = 1, .block_size = 2},
        {.auxiliary_sides = auxiliary}, &stats);
    EXPECT_EQ(test::Product(a, test::ToRows(x.value())), b);
    steps[auxiliary] = stats.steps;
  }
  EXPECT_LT(steps[true], 0.6 * steps[false]);
}

TEST(SolveTest, RetriesAPrimeThatDividesTheDeterminant) {
  Random random(3);
  for (const Method method :
       {Method::kSparseLu, Method::kDense, Method::kWiedemann}) {
    Rows a = test::RandomSparse(30, 8, 5, random);
    const Rows b = test::RandomDense(30, 1, 5, random);
    std::vector<uint64_t> unlucky;
    for (size_t round = 0; round < 3; ++round) {
      SolveStats stats;
      const auto x = Solve(test::FromRows(a), test::FromRows(b),
                           {.method = method, .seed = 7}, &stats);
      ASSERT_EQ(test::ToRows(x.value()), test::GaussSolve(a, b));
      EXPECT_TRUE(stats.method == method ||
                  (round > 0 && stats.method == Method::kSparseLu));
      EXPECT_EQ(std::count(unlucky.begin(), unlucky.end(), stats.primes.back()),
                0);
      unlucky.push_back(stats.primes.back());
      for (mpq_class& entry : a[round]) entry *= unlucky.back();
    }
  }
}

TEST(SolveTest, BlockProjectionServesOrSaysThatItDidNot) {
  Random random(5);
  Rows a = test::RandomSparse(211, 8, 6, random);
  const RationalMatrix b = test::FromRows(test::RandomDense(211, 1, 6, random));
  const Rows expected = test::ToRows(Solve(test::FromRows(a), b).value());
  SolveStats stats;
  for (const size_t block_size : {1, 7, 32, 1000}) {
    const SolveOptions options{
        .method = Method::kBlock, .threads = 2, .block_size = block_size};
    EXPECT_EQ(
        test::ToRows(Solve(test::FromRows(a), b, options, &stats).value()),
        expected);
    EXPECT_EQ(stats.method, Method::kBlock);
    EXPECT_EQ(stats.block_size, std::min(block_size, stats.core_size));
  }
  for (size_t j = 0; j < a.size(); ++j) a[0][j] = a[1][j] - a[2][j];
  EXPECT_TRUE(absl::IsFailedPrecondition(
      Solve(test::FromRows(a), b, {.method = Method::kBlock}, &stats)
          .status()));
  EXPECT_GT(stats.projections, 1);
}

TEST(SolveTest, LittleMemoryChangesThePlanOrIsReported) {
  constexpr size_t kSize = 1500;
  Random random(6);
  RationalMatrix::Builder a(kSize, kSize), b(kSize, 1);
  for (size_t i = 0; i < kSize; ++i) {
    for (size_t k = 0; k < 25; ++k) {
      const int64_t value = random.Between(1, 9);
      a.Add(i, k == 0 ? i : random.Below(kSize), value);
      b.Add(i, 0, value);  // The solution is all ones.
    }
  }
  const RationalMatrix matrix = std::move(a).Build().value(),
                       rhs = std::move(b).Build().value();
  SolveStats stats;
  EXPECT_EQ(
      test::ToRows(Solve(matrix, rhs, {.memory = 9'000'000}, &stats).value()),
      Rows(kSize, {1}));
  EXPECT_EQ(stats.method, Method::kBlock);
  EXPECT_TRUE(absl::IsResourceExhausted(
      Solve(matrix, rhs, {.memory = 10'000}).status()));
}

// Shapes on which a careless method takes quadratic time or memory.
TEST(SolveTest, BandsAndBordersWithSmallSolutionsStaySmall) {
  constexpr size_t kSize = 6001;
  for (const bool bordered : {false, true}) {
    RationalMatrix::Builder a(kSize, kSize), b(kSize, 1);
    const auto add = [&](size_t i, size_t j, int64_t value) {
      a.Add(i, j, value);
      b.Add(i, 0, value);  // The solution is all ones.
    };
    for (size_t i = 0; i < kSize; ++i) add(i, i, 9);
    for (size_t i = 1; i < kSize; ++i) {
      add(i, bordered ? 0 : i - 1, -1);
      add(bordered ? 0 : i - 1, i, -1);
      for (size_t k = 0; bordered && k < 5; ++k)
        add(i, (i - 1) / 5 * 5 + 1 + k, 1 + (i + k) % 2);
    }
    SolveStats stats;
    const auto x =
        Solve(std::move(a).Build().value(), std::move(b).Build().value(),
              {.memory = 8'000'000}, &stats);
    EXPECT_EQ(test::ToRows(x.value()), Rows(kSize, {1}));
    EXPECT_NE(stats.method, Method::kRational);
    EXPECT_LE(stats.steps, 4U);
  }
}

TEST(SolveTest, RightHandSidesOfVeryDifferentSizesKeepTheirOrder) {
  Random random(7);
  const Rows a = test::RandomSparse(20, 5, 5, random);
  Rows b = test::RandomDense(20, 4, 5, random);
  b[3][1] = test::RandomInteger(9000, random);
  b[5][3] = test::RandomInteger(2000, random);
  EXPECT_EQ(test::ToRows(Solve(test::FromRows(a), test::FromRows(b),
                               {.method = Method::kSparseLu})
                             .value()),
            test::GaussSolve(a, b));
}

TEST(SolveTest, NumericHandsOverWhatDoublesCannotDoAndProvesRegularity) {
  constexpr size_t kSize = 16;
  Rows hilbert(kSize, std::vector<mpq_class>(kSize)), huge = hilbert,
                                                      laplacian = hilbert;
  for (size_t i = 0; i < kSize; ++i) {
    for (size_t j = 0; j < kSize; ++j) {
      hilbert[i][j] = mpq_class(1, i + j + 1);
      huge[i][j] = (mpz_class(i == j) << 2000) + 1;
      laplacian[i][j] = i == j ? int{kSize - 1} : -1;
    }
  }
  Random random(8);
  const Rows b = test::RandomDense(kSize, 1, 5, random);
  SolveStats stats;
  for (const Rows& a : {hilbert, huge}) {
    const auto x = Solve(test::FromRows(a), test::FromRows(b),
                         {.method = Method::kNumeric}, &stats);
    EXPECT_EQ(test::ToRows(x.value()), test::GaussSolve(a, b));
    EXPECT_EQ(stats.method, Method::kDense);
  }
  const RationalMatrix consistent = test::FromRows(test::Product(laplacian, b));
  EXPECT_TRUE(Solve(test::FromRows(laplacian), consistent,
                    {.method = Method::kNumeric}, &stats)
                  .ok());
  EXPECT_FALSE(stats.unique);
}

TEST(SolveTest, DenseFractionsAreLiftedWithoutScaling) {
  Random random(9);
  for (int trial = 0; trial < 12; ++trial) {
    const size_t n = 16 + random.Below(4) + (trial < 2 ? 24 : 0);
    Rows a = test::RandomDense(n, n, trial % 2 == 0 ? 29 : 3, random);
    for (size_t i = 0; i < n; ++i) {
      for (size_t j = 0; j < n; ++j) {
        a[i][j] /= random.Between(1, trial % 3 == 0 ? (1 << 29) - 1 : 120);
        if (trial < 2) a[i][j] = mpq_class(1, i + j + 1);
      }
    }
    if (trial == 5) a[0] = a[1];
    Rows b =
        test::RandomDense(n, 1 + trial % 2, trial % 4 == 0 ? 300 : 2, random);
    DivideSome(b, random);
    const auto expected = test::GaussSolve(a, b);
    const auto x = Solve(test::FromRows(a), test::FromRows(b), {.threads = 2});
    ASSERT_EQ(x.ok(), expected.has_value()) << trial;
    if (expected) {
      EXPECT_EQ(test::ToRows(*x), *expected) << trial;
    }
  }
}

TEST(SolveTest, ModularSolutionsAreTheRationalOnesReduced) {
  Random random(10);
  int singular = 0;
  for (const char* text : {"2", "3", "65521", "9223372036854775783",
                           "170141183460469231731687303715884105727"}) {
    const mpz_class p(text);
    for (int trial = 0; trial < 12; ++trial) {
      const size_t n = 1 + random.Below(12);
      const Rows a = test::RandomSparse(n, 4, 70, random),
                 b = test::RandomDense(n, 2, 70, random);
      Rows identity(n, std::vector<mpq_class>(n));
      for (size_t i = 0; i < n; ++i) identity[i][i] = 1;
      bool regular = true;
      const Rows inverse = *test::GaussSolve(a, identity);
      for (const auto& row : inverse) {
        for (const mpq_class& entry : row) regular &= entry.get_den() % p != 0;
      }
      singular += !regular;
      for (const Method method : {Method::kAuto, Method::kDense, Method::kBlock,
                                  Method::kWiedemann}) {
        SCOPED_TRACE(testing::Message()
                     << text << " " << trial << " " << MethodName(method));
        SolveStats stats;
        const auto x = Solve(test::FromRows(a), test::FromRows(b),
                             {.method = method, .modulus = p}, &stats);
        ASSERT_EQ(IsSingular(x, stats), !regular) << x.status();
        const Rows exact = regular ? test::Product(inverse, b) : Rows();
        for (size_t i = 0; i < exact.size(); ++i) {
          ASSERT_EQ(mpq_class(x->at(i, 1) - exact[i][1]).get_num() % p, 0);
          ASSERT_TRUE(x->at(i, 1) >= 0 && x->at(i, 1) < p);
        }
      }
    }
  }
  EXPECT_GT(singular, 5);
}

TEST(SolveTest, HandlesEmptyZeroAndHugeSystems) {
  const mpq_class huge(mpz_class(1) << 100'000);
  for (const Method method : kMethods) {
    SCOPED_TRACE(MethodName(method));
    const auto solve = [&](const Rows& a, const Rows& b) {
      return Solve(test::FromRows(a), test::FromRows(b), {.method = method});
    };
    EXPECT_EQ(solve({}, {})->rows(), 0U);
    EXPECT_EQ(solve({{2}}, {{}})->cols(), 0U);
    EXPECT_EQ(solve({{-5}}, {{0}})->at(0), 0);
    EXPECT_EQ(solve({{huge + 1}}, {{-huge}})->at(0), -huge / (huge + 1));
    EXPECT_EQ(solve({{0}}, {{0}})->at(0), 0);
    EXPECT_TRUE(absl::IsFailedPrecondition(solve({{0}}, {{1}}).status()));
  }
}

TEST(SolveTest, RefusesBadArguments) {
  const RationalMatrix one = test::FromRows({{1}}),
                       wide = test::FromRows({{1, 2}});
  for (const auto& x :
       {Solve(wide, one, {.transpose = true}),
        Solve(one, one, {.modulus = 5, .min_norm = true}),
        Solve(one, test::FromRows({{1}, {2}})),
        Solve(one, one, {.entries = {1}}), Solve(one, one, {.threads = -1})}) {
    EXPECT_TRUE(absl::IsInvalidArgument(x.status())) << x.status();
  }
}

TEST(SolveTest, SolvesOnTwoThreadsDoNotMeet) {
  Random random(4);
  const RationalMatrix a =
      test::FromRows(test::RandomSparse(300, 10, 6, random));
  const RationalMatrix b = test::FromRows(test::RandomDense(300, 1, 6, random));
  Rows first;
  std::thread other([&] {
    first = test::ToRows(Solve(a, b, {.threads = 2, .seed = 1}).value());
  });
  const Rows second =
      test::ToRows(Solve(a, b, {.threads = 3, .seed = 2}).value());
  other.join();
  EXPECT_EQ(first, second);
}

// Tiny, of small blocks, in fractions, lifted, and of other shapes.
TEST(SolveTest, TheLastCheckSeesEveryWholeSolution) {
  Random random(1);
  std::vector<Rows> matrices = {test::RandomDense(3, 3, 5, random),
                                test::RandomSparse(40, 1, 5, random),
                                test::RandomDense(30, 30, 70, random),
                                test::RandomDense(4, 6, 5, random)};
  matrices.push_back(test::RandomDense(20, 20, 5, random));
  DivideSome(matrices.back(), random);
  for (const Rows& rows : matrices) {
    const RationalMatrix a = test::FromRows(rows);
    Rows targets = test::RandomDense(a.rows(), 3, 80, random);
    DivideSome(targets, random);
    const RationalMatrix b = test::FromRows(targets);
    for (const Method method : kMethods) {
      SCOPED_TRACE(testing::Message() << a.rows() << " " << MethodName(method));
      SolveStats stats;
      ASSERT_TRUE(Solve(a, b, {.method = method}, &stats).ok());
      EXPECT_TRUE(IsPrime(stats.check_prime));
      EXPECT_EQ(std::ranges::count(stats.primes, stats.check_prime), 0);
      EXPECT_TRUE(absl::IsInternal(
          internal::SolveWithSwitches(a, b, {.method = method},
                                      {.spoil_solution = true}, &stats)
              .status()));
    }
  }
}

TEST(SolveTest, TheLastCheckPassesOverAPrimeThatDividesADenominator) {
  const SolveOptions seeded = {.seed = 5};
  SolveStats first, second;
  const RationalMatrix one = test::FromRows({{1}});
  ASSERT_TRUE(Solve(one, one, seeded, &first).ok());
  const mpq_class prime = first.check_prime;
  for (const auto& [a, b] : {std::pair<mpq_class, mpq_class>{prime, 1},
                             {1 / prime, 1},
                             {1 / prime, 1 / prime}}) {
    const auto x =
        Solve(test::FromRows({{a}}), test::FromRows({{b}}), seeded, &second);
    EXPECT_EQ(x.value().at(0), b / a);
    EXPECT_NE(second.check_prime, first.check_prime);
  }
}

TEST(SolveTest, OnlyASeedRepeatsARunButManySolutionsAlwaysGiveTheSameOne) {
  Random random(1);
  const RationalMatrix a = test::FromRows(test::RandomDense(20, 20, 5, random)),
                       wide =
                           test::FromRows(test::RandomDense(20, 30, 5, random));
  const auto primes = [&](SolveOptions options, uint64_t* seed = nullptr) {
    options.method = Method::kDense;
    SolveStats stats;
    EXPECT_TRUE(Solve(a, a, options, &stats).ok());
    if (seed != nullptr) *seed = stats.seed;
    return std::pair(stats.primes, stats.check_prime);
  };
  uint64_t seed = 0;
  const auto drawn = primes({}, &seed);
  EXPECT_NE(primes({}), drawn);
  EXPECT_EQ(primes({.seed = seed}), drawn);
  EXPECT_EQ(primes({.fixed_seed = true}), primes({.fixed_seed = true}));
  const SolveOptions krylov = {.method = Method::kWiedemann, .modulus = 65521};
  EXPECT_EQ(test::ToRows(Solve(wide, a, krylov).value()),
            test::ToRows(Solve(wide, a, krylov).value()));
}

TEST(SolveTest, RealSystemsHoldModuloAnUnrelatedPrime) {
  const auto folder = test::DataFolder("systems");
  if (!folder) GTEST_SKIP() << "no real matrices under $LACUNA_DATA";
  const mpz_class prime = (mpz_class(1) << 127) - 1;
  const auto residue = [&](const mpz_class& above,
                           const mpz_class& below) -> mpz_class {
    mpz_class inverse;
    mpz_invert(inverse.get_mpz_t(), below.get_mpz_t(), prime.get_mpz_t());
    return above % prime * inverse;
  };
  int systems = 0;
  for (const auto& file : std::filesystem::directory_iterator(*folder)) {
    std::filesystem::path path = file.path();
    if (path.extension() != ".mtx") continue;
    SCOPED_TRACE(path);
    ++systems;
    const RationalMatrix a = ReadMatrix(path).value();
    const RationalMatrix b =
        ReadVectors(path.replace_extension(".rhs"), a.rows()).value();
    const Solution x = Solve(a, b).value();
    std::vector<mpz_class> values(a.rows()), sums(a.rows());
    for (size_t j = 0; j < a.rows(); ++j)
      values[j] = residue(x.numerator(j), x.denominator(j));
    a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& entry) {
      sums[i] += residue(entry.get_num(), entry.get_den()) * values[j];
    });
    for (size_t i = 0; i < a.rows(); ++i) {
      ASSERT_EQ(
          (sums[i] - residue(b.at(i, 0).get_num(), b.at(i, 0).get_den())) %
              prime,
          0)
          << i;
    }
  }
  EXPECT_GT(systems, 0) << *folder << " has files, but no matrix";
}

}  // namespace
}  // namespace lacuna
