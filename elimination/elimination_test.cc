#include <gtest/gtest.h>

#include "lacuna/blackbox/matrix_operator.h"
#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/elimination/fractions/substitution.h"
#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/elimination/structure/block_form.h"

namespace lacuna::internal {
namespace {

using test::Rows;

TEST(BlockFormTest, IsTriangularWithTheFinestBlocks) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    // Planted cycles, coupled only to earlier ones, with the rows shuffled.
    const size_t n = 8 + random.Below(30);
    Rows a(n, std::vector<mpq_class>(n));
    std::multiset<size_t> planted;
    for (size_t first = 0; first < n;) {
      const size_t size = std::min(n - first, 1 + random.Below(5));
      for (size_t i = first; i < first + size; ++i) {
        a[i][i] = a[i][first + (i + 1 - first) % size] = 1;
        if (first > 0 && random.Below(2) == 0) a[i][random.Below(first)] = 1;
      }
      planted.insert(size);
      first += size;
    }
    for (size_t i = 0; i < n; ++i) a[i].swap(a[random.Below(i + 1)]);

    const BlockForm form =
        FindBlockForm(Numerators(test::FromRows(a)), LocalContext()->progress)
            .value();
    std::multiset<size_t> found;
    for (size_t b = 0; b < form.blocks(); ++b) {
      found.insert(form.size(b));
      for (const uint32_t i : form.rows(b)) {
        for (size_t k = form.start[b + 1]; k < n; ++k)
          ASSERT_EQ(a[i][form.column[k]], 0);
      }
    }
    ASSERT_EQ(found, planted) << trial;
  }
}

TEST(BlockFormTest, NoticesStructuralSingularity) {
  // Three rows share two columns.
  const Rows a = {{1, 1, 0, 0}, {1, 1, 0, 0}, {1, 1, 0, 0}, {0, 1, 1, 1}};
  EXPECT_FALSE(
      FindBlockForm(Numerators(test::FromRows(a)), LocalContext()->progress));
}

TEST(TearingTest, LeavesOneSideOfAGridAsTheCore) {
  constexpr size_t kSide = 30, kSize = kSide * kSide;
  RationalMatrix::Builder grid(kSize, kSize);
  for (size_t i = 0; i < kSize; ++i) {
    grid.Add(i, i, 4);
    for (const size_t gap : {size_t{i % kSide > 0}, i >= kSide ? kSide : 0}) {
      grid.Add(i, i - gap, 1);
      grid.Add(i - gap, i, 1);
    }
  }
  const RationalMatrix a = std::move(grid).Build().value();
  const Tearing tearing = Tear(Numerators(a));
  EXPECT_LE(tearing.core_size(), kSide);
  std::set<uint32_t> known(tearing.core_columns.begin(),
                           tearing.core_columns.end());
  for (const auto [row, column] : tearing.pivots) {
    ASSERT_TRUE(known.insert(column).second);
    for (const uint32_t j : Numerators(a).columns(row))
      ASSERT_TRUE(known.contains(j));
  }
  EXPECT_EQ(known.size(), kSize);
}

void CheckFactorization(const PrimeField& field, const RationalMatrix& a,
                        const Factorization& factored, Random& random,
                        ThreadPool& pool) {
  const size_t n = a.rows();
  if (const auto* dependency = std::get_if<ColumnDependency>(&factored)) {
    // The minor is regular, and no further row makes the bordered one so.
    const auto regular = [&](const auto& rows, const auto& columns) {
      return FactorDense(field, Numerators(a).Submatrix(rows, columns),
                         *LocalContext(0, pool.threads()))
                 .index() == 0;
    };
    ASSERT_TRUE(regular(dependency->rows, dependency->columns));
    auto rows = dependency->rows, columns = dependency->columns;
    columns.push_back(dependency->dependent_column);
    rows.push_back(0);
    for (; rows.back() < n; ++rows.back()) ASSERT_FALSE(regular(rows, columns));
    return;
  }
  const MatrixOperator box = MatrixOperator::Create(field, a).value();
  for (const size_t count : {1, 3, 37}) {
    Matrix<uint64_t> x(count, n), b(count, n), got(count, n);
    for (size_t c = 0; c < count; ++c) {
      std::generate_n(x.row(c), n, [&] { return field.RandomElement(random); });
      box.Apply({x.row(c), n}, {b.row(c), n});
    }
    std::get<0>(factored)->Solve(b.view(), got.view(), pool);
    ASSERT_EQ(got, x);
  }
}

TEST(ModularLuTest, SolvesOrExplainsAfterAnyNumberOfPivots) {
  Random random(2);
  ThreadPool pool(2);
  int singular = 0;
  for (int trial = 0; trial < 200; ++trial) {
    SCOPED_TRACE(trial);
    const int bits[] = {2, 3, 30, 31, 60, 63};
    const PrimeField field =
        PrimeField::WithRandomPrime(bits[trial % 6], random);
    const size_t n = 1 + random.Below(trial % 6 < 2 ? 20 : 120);
    const RationalMatrix a =
        test::FromRows(test::RandomSparse(n, 1 + random.Below(25), 4, random));
    Reducer reducer(field, Numerators(a), pool);
    for (size_t k = random.Below(3) * random.Below(n); k > 0; --k)
      reducer.Step();
    const Reduction reduction = reducer.Current(Tear(Numerators(a)));
    reducer.Step();  // A reduction stays valid while the search goes on.
    const Factorization sparse =
        FactorSparse(field, reduction, *LocalContext(0, pool.threads()));
    const Factorization dense =
        FactorDense(field, Numerators(a), *LocalContext(0, pool.threads()));
    ASSERT_EQ(sparse.index(), dense.index());
    singular += sparse.index();
    CheckFactorization(field, a, sparse, random, pool);
    CheckFactorization(field, a, dense, random, pool);
  }
  EXPECT_GT(singular, 10);
}

TEST(FractionSumTest, MatchesMpqAndKeepsCancellingDenominatorsSmall) {
  Random random(3);
  constexpr size_t kSize = 300;
  FractionVector x(kSize);
  std::vector<mpq_class> expected(kSize);
  FractionSum sum(x);
  for (size_t j = 0; j < kSize; ++j) {
    const mpz_class start = test::RandomInteger(40, random);
    const mpz_class divisor = test::RandomInteger(j % 9 == 0 ? 300 : 3, random);
    sum.Start(start.get_mpz_t(), mpz_class(1 + j % 3).get_mpz_t());
    expected[j] = mpq_class(start) / (1 + j % 3);
    for (size_t k = random.Below(4); k > 0 && j > 0; --k) {
      const size_t other = random.Below(j);
      const mpz_class coefficient =
          test::RandomInteger(k == 2 ? 70 : 2, random);
      sum.SubtractProduct(coefficient.get_mpz_t(), other);
      expected[j] -= coefficient * expected[other];
    }
    sum.StoreQuotient(divisor.get_mpz_t(), j);
    expected[j] /= divisor;
    ASSERT_GT(x.denominator(j), 0);
    ASSERT_EQ(mpq_class(x.numerator(j)) / x.denominator(j), expected[j]) << j;
  }

  // x_j = (1 + c * x_(j-1)) / q, where c cancels the previous q each time.
  mpz_class q = 1;
  for (size_t j = 1; j < kSize; ++j) {
    sum.Start(IntegerView(1));
    sum.SubtractProduct(q.get_mpz_t(), j - 1);
    q = test::RandomInteger(100, random);
    sum.StoreQuotient(q.get_mpz_t(), j);
  }
  EXPECT_LT(mpz_size(x.denominator(kSize - 1).get_mpz_t()), 40U);

  // A long sum of unlike fractions leaves few of its partial denominators
  // behind.
  const size_t before = x.table_size();
  sum.Start(IntegerView(0));
  for (size_t j = 1; j < kSize; ++j) {
    x.Set(j, mpq_class(1, abs(test::RandomInteger(400, random))));
    sum.SubtractProduct(IntegerView(1), j);
  }
  EXPECT_LT(x.table_size(), before + kSize + 10);
}

TEST(MarkowitzTest, ThreadsThatShareTheRowsTakeTheSamePivots) {
  constexpr size_t kSize = 260;
  Random random(1);
  // Terms often cancel modulo a small prime.
  const PrimeField field = *PrimeField::Create(5);
  const RationalMatrix a =
      test::FromRows(test::RandomSparse(kSize, 90, 4, random));
  ThreadPool alone, three(3);
  three.Run(3, [](int) {});  // Starts its workers.
  Reducer serial(field, Numerators(a), alone),
      shared(field, Numerators(a), three);
  for (size_t k = 0; k < kSize / 2; ++k) {
    ASSERT_TRUE(serial.Step() && shared.Step());
    ASSERT_EQ(serial.entries_left(), shared.entries_left());
  }
  const Tearing tearing = Tear(Numerators(a));
  const Reduction expected = serial.Current(tearing),
                  got = shared.Current(tearing);
  EXPECT_EQ(got.rest.entries(), shared.entries_left());
  EXPECT_EQ(got.rest.column, expected.rest.column);
  EXPECT_EQ(got.rest.value, expected.rest.value);
}

}  // namespace
}  // namespace lacuna::internal
