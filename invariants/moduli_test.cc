// Users' matrices modulo every kind of number, through the public functions.

#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <map>
#include <set>

#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/invariants/determinant.h"
#include "lacuna/invariants/echelon.h"
#include "lacuna/invariants/rank.h"
#include "lacuna/runtime/thread_pool.h"
#include "lacuna/solver/solver.h"
#include "lacuna/solver/verify.h"

namespace lacuna {
namespace {

using test::Rows;

mpz_class Power(int exponent, int offset = 0) {
  return (mpz_class(1) << exponent) + offset;
}

// Column j is hit with probability about 1 / j. With `logs`, the last column
// makes them a kernel vector.
RationalMatrix Sieve(size_t rows, size_t cols, Random& random,
                     const std::vector<mpz_class>& logs = {},
                     const mpz_class& prime = 0) {
  RationalMatrix::Builder a(rows, cols);
  const size_t primes = cols - !logs.empty();
  for (size_t i = 0; i < rows; ++i) {
    std::map<size_t, int> row = {
        {i % primes, 1}, {random.Below(primes), 1}, {random.Below(primes), -1}};
    while (row.size() < 30)
      row[std::pow(primes + 1, random.Below(1 << 20) * 0x1p-20) - 1] =
          random.Below(2) ? 1 : -1;
    mpz_class sum;
    for (const auto& [j, value] : row) {
      a.Add(i, j, value);
      if (!logs.empty()) sum -= value * logs[j];
    }
    if (!logs.empty()) a.Add(i, primes, mpq_class(sum % prime));
  }
  return *std::move(a).Build();
}

// The multiples of some dense quadrics in five variables, up to degree 5.
Rows Macaulay(size_t generators, Random& random) {
  std::vector<std::multiset<int>> monomials = {{}};
  for (size_t k = 0; monomials[k].size() < 5; ++k) {
    for (int x = monomials[k].empty() ? 0 : *monomials[k].rbegin(); x < 5;
         ++x) {
      monomials.push_back(monomials[k]);
      monomials.back().insert(x);
    }
  }
  std::map<std::multiset<int>, size_t> place;
  for (size_t k = 0; k < monomials.size(); ++k)
    place[monomials[k]] = monomials.size() - 1 - k;
  Rows a;
  for (size_t g = 0; g < generators; ++g) {
    const Rows f = test::RandomDense(1, 21, 10, random);
    for (size_t k = 0; monomials[k].size() <= 3; ++k) {
      auto& row = a.emplace_back(monomials.size());
      for (size_t l = 0; l < 21; ++l) {
        std::multiset<int> product = monomials[k];
        product.insert(monomials[l].begin(), monomials[l].end());
        row[place[product]] = f[0][l];
      }
    }
  }
  return a;
}

bool Annihilates(const RationalMatrix& a, const RationalMatrix& x,
                 const mpz_class& modulus) {
  const Rows entries = test::ToRows(x);
  Rows sums(a.rows(), std::vector<mpq_class>(x.cols()));
  a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    for (size_t c = 0; c < x.cols(); ++c)
      sums[i][c].get_num() += value.get_num() * entries[j][c].get_num();
  });
  for (const auto& row : sums) {
    for (const mpq_class& sum : row) {
      if (modulus == 0 ? sum != 0 : sum.get_num() % modulus != 0) return false;
    }
  }
  return true;
}

EchelonOptions Modulo(const mpz_class& modulus, size_t count = 0,
                      bool list_rows = false) {
  EchelonOptions options{{.threads = 2}};
  if (modulus != 0) options.modulus = modulus;
  options.count = count;
  options.list_rows = list_rows;
  return options;
}

TEST(ModuliTest, ReducesMacaulayMatricesAsTheOracleDoes) {
  Random random(1);
  for (const mpz_class& prime : {mpz_class(2), mpz_class(31), mpz_class(65521),
                                 Power(61, -1), Power(127, -1)}) {
    SCOPED_TRACE(prime.get_str());
    const Rows a = Macaulay(4, random), expected = test::Rref(a, prime);
    for (const bool list_rows : {false, true}) {
      const auto form =
          ReducedEchelonForm(test::FromRows(a), Modulo(prime, 0, list_rows));
      ASSERT_TRUE(form.ok()) << form.status();
      EXPECT_EQ(test::ToRows(form->matrix), expected);
      if (!list_rows) continue;
      Rows independent;
      for (const size_t i : form->independent_rows) independent.push_back(a[i]);
      EXPECT_EQ(independent.size(), expected.size());
      EXPECT_EQ(
          Rank(test::FromRows(independent), {.modulus = prime, .prove = true})
              ->value,
          expected.size());
    }
  }
}

TEST(ModuliTest, CountsIndependentKernelVectors) {
  Random random(2);
  const RationalMatrix a = Sieve(60, 72, random), wide = Sieve(40, 120, random);
  for (const mpz_class& prime :
       {mpz_class(0), mpz_class(2), mpz_class(3), mpz_class(65521),
        Power(64, -59), Power(1279, -1)}) {
    for (const RationalMatrix& matrix : {a, wide}) {
      const size_t nullity =
          matrix.cols() -
          test::Rref(test::ToRows(matrix), prime == 0 ? Power(61, -1) : prime)
              .size();
      for (const size_t count : {1, 5, 20}) {
        SCOPED_TRACE(testing::Message()
                     << count << " of " << nullity << " modulo " << prime);
        const auto kernel = Nullspace(matrix, Modulo(prime, count));
        ASSERT_TRUE(kernel.ok()) << kernel.status();
        ASSERT_EQ(kernel->matrix.cols(), std::min(count, nullity));
        EXPECT_TRUE(Annihilates(matrix, kernel->matrix, prime));
        EXPECT_EQ(
            test::Rref(test::Transpose(test::ToRows(kernel->matrix)), prime)
                .size(),
            kernel->matrix.cols());
      }
    }
  }
  EXPECT_TRUE(
      absl::IsInvalidArgument(ReducedEchelonForm(a, Modulo(2, 1)).status()));
}

// With little memory block Wiedemann serves, and must give what elimination
// does.
TEST(ModuliTest, FindsPlantedLogarithmsEitherWay) {
  Random random(3);
  const mpz_class prime = Power(160, -47);
  const size_t n = 1500;
  std::vector<mpz_class> logs(n, 1);
  for (size_t j = 0; j + 1 < n; ++j)
    logs[j] = abs(test::RandomInteger(159, random));
  const RationalMatrix a = Sieve(n + 3, n, random, logs, prime);
  std::set<Method> methods;
  for (const auto& [memory, list_rows] :
       {std::pair(0.0, true), {0.0, false}, {8e6, true}}) {
    EchelonOptions options = Modulo(prime, 0, list_rows);
    options.memory = memory;
    SolveStats stats;
    const auto kernel = Nullspace(a, options, &stats);
    ASSERT_TRUE(kernel.ok()) << kernel.status();
    methods.insert(stats.method);
    ASSERT_EQ(kernel->matrix.cols(), 1);
    for (size_t j = 0; j < n; ++j) ASSERT_EQ(kernel->matrix.at(j, 0), logs[j]);
    EXPECT_EQ(kernel->independent_rows.size(), list_rows ? n - 1 : 0);
  }
  EXPECT_EQ(methods, (std::set{Method::kSparseLu, Method::kBlock}));
}

TEST(ModuliTest, TakesTheRationalsForAVeryWidePrime) {
  Random random(4);
  const mpz_class prime = Power(2203, -1);
  std::vector<mpz_class> logs(200, 1);
  for (size_t j = 0; j + 1 < logs.size(); ++j)
    logs[j] = abs(test::RandomInteger(2000, random));
  SolveStats stats;
  const RationalMatrix a = Sieve(200, 200, random, logs, prime);
  const auto kernel = Nullspace(a, Modulo(prime, 1), &stats);
  ASSERT_TRUE(kernel.ok()) << kernel.status();
  EXPECT_GT(stats.steps, 0);
  for (size_t j = 0; j < logs.size(); ++j)
    ASSERT_EQ(kernel->matrix.at(j, 0), logs[j]);

  Rows rows = test::RandomDense(100, 100, 3, random);
  const RationalMatrix b = test::FromRows(test::RandomDense(100, 1, 3, random));
  const auto x = Solve(test::FromRows(rows), b, {.modulus = prime}, &stats);
  ASSERT_TRUE(x.ok()) << x.status();
  EXPECT_GT(stats.steps, 0);
  EXPECT_TRUE(
      VerifySolution(test::FromRows(rows), b, *x, {.modulus = prime})->holds);

  // Regular over the rationals, with an integer solution, but singular mod p.
  for (mpq_class& entry : rows[0]) entry *= prime;
  const RationalMatrix image =
      test::FromRows(test::Product(rows, test::ToRows(b)));
  ASSERT_TRUE(
      Solve(test::FromRows(rows), image, {.modulus = prime}, &stats).ok());
  EXPECT_FALSE(stats.unique);
}

TEST(ModuliTest, SolvesByBlockWiedemannOverTinyAndWideFields) {
  Random random(5);
  for (const mpz_class& prime :
       {mpz_class(2), mpz_class(3), mpz_class(131), Power(89, -1)}) {
    for (const size_t rows : {150, 170, 190}) {
      SCOPED_TRACE(testing::Message() << rows << " rows modulo " << prime);
      const RationalMatrix a = Sieve(rows, 170, random);
      const RationalMatrix consistent = test::FromRows(
          test::Product(test::ToRows(a), test::RandomDense(170, 2, 5, random)));
      const SolveOptions options{.method = Method::kBlock, .modulus = prime};
      const size_t rank = Rank(a, {.modulus = prime, .prove = true})->value;
      SolveStats stats;
      const auto x = Solve(a, consistent, options, &stats);
      ASSERT_TRUE(x.ok()) << x.status();
      EXPECT_EQ(stats.method, Method::kBlock);
      EXPECT_EQ(stats.unique, rank == 170);
      EXPECT_TRUE(VerifySolution(a, consistent, *x, {.modulus = prime})->holds);
      if (rows < 190) continue;
      const Rows b = test::RandomDense(rows, 1, 9, random);
      ASSERT_TRUE(absl::IsFailedPrecondition(
          Solve(a, test::FromRows(b), options, &stats).status()));
      const RationalMatrix y = *RationalMatrix::FromColumn(stats.certificate);
      EXPECT_TRUE(Annihilates(test::FromRows(test::Transpose(test::ToRows(a))),
                              y, prime));
      EXPECT_FALSE(Annihilates(test::FromRows(test::Transpose(b)), y, prime));
    }
  }
}

TEST(ModuliTest, ResumesBlockWiedemannFromACheckpoint) {
  Random random(6);
  const RationalMatrix a = Sieve(400, 400, random),
                       b = test::FromRows(test::RandomDense(400, 1, 5, random));
  const std::string folder = testing::TempDir() + "/block-wiedemann";
  std::filesystem::remove_all(folder);
  SolveOptions options{.method = Method::kBlock,
                       .threads = 1,
                       .seed = 1,
                       .modulus = Power(89, -1)};
  const Rows expected = test::ToRows(*Solve(a, b, options));
  options.checkpoint = folder;
  options.checkpoint_seconds = 0;
  EXPECT_EQ(test::ToRows(*Solve(a, b, options)), expected);
  // More threads would plan a wider block.
  ThreadPool pool(4);
  options.pool = &pool;
  SolveStats stats;
  EXPECT_EQ(test::ToRows(*Solve(a, b, options, &stats)), expected);
  EXPECT_EQ(stats.resumed_steps,
            3);  // The plan, the sequence and the evaluation.
}

// All vectors modulo m, by their digits.
template <typename Visit>
void ForEachVector(size_t size, int m, Visit visit) {
  for (int code = 0; code < std::pow(m, size); ++code) {
    std::vector<int> x;
    for (int rest = code; x.size() < size; rest /= m) x.push_back(rest % m);
    visit(x);
  }
}

std::vector<int> Image(const Rows& a, const std::vector<int>& x, int m) {
  std::vector<int> image;
  for (const auto& row : a) {
    int64_t sum = 0;
    for (size_t j = 0; j < x.size(); ++j)
      sum += row[j].get_num().get_si() * x[j];
    image.push_back((sum % m + m) % m);
  }
  return image;
}

TEST(ModuliTest, AgreesWithExhaustiveSearchModuloComposites) {
  Random random(7);
  for (int trial = 0; trial < 200; ++trial) {
    const int m = std::array{4, 6, 8, 9, 12}[trial % 5];
    const size_t rows = 1 + random.Below(3), cols = 1 + random.Below(3);
    SCOPED_TRACE(trial);
    Rows a(rows, std::vector<mpq_class>(cols)), b(rows);
    for (size_t i = 0; i < rows; ++i) {
      for (mpq_class& entry : a[i])
        entry = random.Between(-4, 4) * random.Between(1, 3);
      b[i] = {random.Below(m)};
    }
    std::set<std::vector<int>> kernel, span;
    bool solvable = false;
    ForEachVector(cols, m, [&](const std::vector<int>& x) {
      if (Image(a, x, m) == std::vector<int>(rows)) kernel.insert(x);
      solvable |= Image(a, x, m) == Image(b, {1}, m);
    });

    const RationalMatrix generators =
        Nullspace(test::FromRows(a), Modulo(m))->matrix;
    ForEachVector(generators.cols(), m, [&](const std::vector<int>& weights) {
      span.insert(Image(test::ToRows(generators), weights, m));
    });
    EXPECT_EQ(span, kernel);

    SolveStats stats;
    const auto x =
        Solve(test::FromRows(a), test::FromRows(b), {.modulus = m}, &stats);
    ASSERT_EQ(x.ok(), solvable) << x.status();
    if (solvable) {
      EXPECT_TRUE(VerifySolution(test::FromRows(a), test::FromRows(b), *x,
                                 {.modulus = m})
                      ->holds);
      EXPECT_EQ(stats.unique, kernel.size() == 1);
    } else {
      const RationalMatrix y = *RationalMatrix::FromColumn(stats.certificate);
      EXPECT_TRUE(Annihilates(test::FromRows(test::Transpose(a)), y, m));
      EXPECT_FALSE(Annihilates(test::FromRows(test::Transpose(b)), y, m));
    }
  }
}

TEST(ModuliTest, TakesLargeMatricesModuloComposites) {
  Random random(8);
  for (const mpz_class& m : {mpz_class(6), mpz_class(256), Power(64),
                             mpz_class(Power(89, -1) * Power(127, -1) * 9)}) {
    for (const size_t per_row : {1, 3, 20}) {
      SCOPED_TRACE(testing::Message() << per_row << " a row, modulo " << m);
      const Rows rows = test::RandomSparse(150, per_row, 3, random);
      const RationalMatrix a = test::FromRows(rows),
                           b = test::FromRows(test::Product(
                               rows, test::RandomDense(150, 3, 9, random)));
      const mpz_class exact = Determinant(a, {.prove = true})->value.get_num();
      EXPECT_EQ(Determinant(a, {.modulus = m})->value, (exact % m + m) % m);
      SolveStats stats;
      const auto x = Solve(a, b, {.modulus = m}, &stats);
      ASSERT_TRUE(x.ok()) << x.status();
      EXPECT_TRUE(VerifySolution(a, b, *x, {.modulus = m})->holds);
      EXPECT_EQ(stats.unique, gcd(exact, m) == 1);
      const RationalMatrix generators = Nullspace(a, Modulo(m))->matrix;
      EXPECT_EQ(generators.cols() == 0, stats.unique);
      EXPECT_TRUE(Annihilates(a, generators, m));
    }
  }
}

}  // namespace
}  // namespace lacuna
