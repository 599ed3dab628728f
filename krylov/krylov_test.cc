#include "lacuna/krylov/krylov.h"

#include <gtest/gtest.h>

#include "lacuna/blackbox/preconditioners.h"
#include "lacuna/krylov/toeplitz.h"

namespace lacuna {
namespace {

using Words = std::vector<uint64_t>;
using Table = std::vector<Words>;
using Box = Operator<PrimeField>;

constexpr KrylovMethod kMethods[] = {
    KrylovMethod::kWiedemann, KrylovMethod::kLanczos,
    KrylovMethod::kBlockWiedemann, KrylovMethod::kBlockLanczos};

// Also checks that the transpose is one.
Table Tabulate(const Box& a) {
  Table table;
  for (size_t i = 0; i < a.rows(); ++i)
    table.push_back(internal::Column(Transpose(a), i));
  for (size_t j = 0; j < a.cols(); ++j) {
    const Words column = internal::Column(a, j);
    for (size_t i = 0; i < a.rows(); ++i) EXPECT_EQ(column[i], table[i][j]);
  }
  return table;
}

MatrixOperator Stored(const PrimeField& field, const Table& table) {
  RationalMatrix::Builder builder(table.size(),
                                  table.empty() ? 0 : table[0].size());
  for (size_t i = 0; i < table.size(); ++i) {
    for (size_t j = 0; j < table[i].size(); ++j) builder.Add(i, j, table[i][j]);
  }
  return *MatrixOperator::Create(field, *std::move(builder).Build());
}

// The oracle: plain Gaussian elimination.
struct Eliminated {
  Eliminated(const PrimeField& field, Table a) {
    for (size_t j = 0; !a.empty() && j < a[0].size(); ++j) {
      size_t pivot = rank;
      while (pivot < a.size() && a[pivot][j] == 0) ++pivot;
      determinant =
          pivot == a.size() ? 0 : field.Multiply(determinant, a[pivot][j]);
      if (pivot == a.size()) continue;
      if (pivot != rank) determinant = field.Negate(determinant);
      a[pivot].swap(a[rank]);
      for (size_t i = rank + 1; i < a.size(); ++i) {
        const uint64_t factor =
            field.Multiply(a[i][j], field.Inverse(a[rank][j]));
        for (size_t k = j; k < a[i].size(); ++k)
          a[i][k] = field.Subtract(a[i][k], field.Multiply(factor, a[rank][k]));
      }
      ++rank;
    }
  }
  size_t rank = 0;
  uint64_t determinant = 1;
};

// Sparse, identity-like or symmetric, and often singular.
Table Draw(const PrimeField& field, size_t rows, size_t cols, int kind,
           Random& random) {
  Table a(rows, Words(cols));
  for (size_t i = 0; i < rows; ++i) {
    if (kind == 0) a[i][i % cols] = random.Below(8) != 0;
    for (int k = 0; k < 3 && kind > 0; ++k)
      a[i][random.Below(cols)] = field.RandomElement(random);
    if (kind == 1) a[i][i % cols] = 1;
  }
  for (size_t i = 0; kind == 3 && i < rows; ++i) {
    for (size_t j = 0; j < i && rows == cols; ++j) a[i][j] = a[j][i];
  }
  return a;
}

TEST(KrylovTest, EveryMethodAgreesWithEliminationInEveryField) {
  Random random(1);
  int inconsistent = 0;
  for (const uint64_t p :
       {2UL, 3UL, 65521UL, 2147483647UL, 2305843009213693951UL}) {
    const PrimeField field = *PrimeField::Create(p);
    for (int trial = 0; trial < 12; ++trial) {
      const size_t rows = 1 + random.Below(p > 70000 ? 70 : 13);
      const size_t cols = trial % 3 == 2 ? 1 + random.Below(12) : rows;
      const Table table = Draw(field, rows, cols, trial % 4, random);
      const MatrixOperator a = Stored(field, table);
      const Eliminated expected(field, table);
      const Words b = trial % 2 == 0
                          ? RandomVector(field, rows, random)
                          : Applied(a, RandomVector(field, cols, random));
      Table augmented = table;
      for (size_t i = 0; i < rows; ++i) augmented[i].push_back(b[i]);
      const bool consistent =
          Eliminated(field, augmented).rank == expected.rank;
      inconsistent += !consistent;
      for (const KrylovMethod method : kMethods) {
        SCOPED_TRACE(testing::Message()
                     << p << " " << trial << " " << static_cast<int>(method));
        const KrylovOptions options{.method = method,
                                    .prove = trial % 5 == 0,
                                    .threads = 2,
                                    .seed = random.Next()};
        const auto rank = KrylovRank(a, options).value();
        ASSERT_EQ(rank.value, expected.rank);
        ASSERT_EQ(
            rank.error_bound,
            options.prove || rank.value == std::min(rows, cols) ? 0 : 0x1p-64);
        const auto x = KrylovSolve(Erase(a), b, options);
        ASSERT_EQ(x.ok(), consistent);
        ASSERT_TRUE(!consistent || Applied(a, *x) == b);
        if (rows != cols) continue;
        ASSERT_EQ(KrylovDeterminant(a, options).value(), expected.determinant);

        // It annihilates the matrix, and the lower powers are independent.
        const Words f = KrylovMinimalPolynomial(a, options)->value;
        Table powers(f.size() - 1);
        for (size_t j = 0; j < cols; ++j) {
          Words v(cols);
          v[j] = 1;
          ASSERT_TRUE(internal::IsZero(internal::ApplyPolynomial(
              Erase(a), f, v, *internal::LocalContext())));
          for (Words& power : powers) {
            power.insert(power.end(), v.begin(), v.end());
            v = Applied(a, v);
          }
        }
        ASSERT_EQ(f.back(), 1U);
        ASSERT_TRUE(cols > 30 ||
                    Eliminated(field, powers).rank == powers.size());
      }
    }
  }
  EXPECT_GT(inconsistent, 5);
}

// The block forms fall back on the scalar ones, which would hide their faults.
TEST(KrylovTest, BlockGeneratorsAndLanczosSucceedOnTheirOwn) {
  Random random(2);
  ThreadPool pool(2);
  const PrimeField field = *PrimeField::Create(1073741789);
  Table table = Draw(field, 101, 101, 3, random);
  for (size_t i = 0; i < table.size(); ++i)
    table[i][i] = field.RandomNonzero(random);
  const MatrixOperator stored = Stored(field, table);
  const Box a = Erase(stored);
  const Words b = RandomVector(field, 101, random);
  const Words characteristic =
      internal::CharacteristicByHessenberg(a, *internal::LocalContext());
  for (const auto projection :
       {internal::LeftProjection::kSparse, internal::LeftProjection::kDense,
        internal::LeftProjection::kSame}) {
    const internal::BlockGenerator generator(
        a, internal::LaneMap::Of(stored), projection, true, &b,
        *internal::LocalContext(random.Next(), 2));
    ASSERT_TRUE(generator.is_complete());
    EXPECT_EQ(generator.Determinant(), Eliminated(field, table).determinant);
    EXPECT_EQ(generator.CharacteristicPolynomial(pool), characteristic);
    EXPECT_EQ(
        Applied(a, generator.Solve(internal::LocalContext()->progress).value()),
        b);
  }
  EXPECT_EQ(internal::RunLanczos(a, b, b).value().polynomial, characteristic);
  EXPECT_EQ(internal::RunLanczos(a, RandomVector(field, 101, random), b)
                .value()
                .polynomial,
            characteristic);
}

TEST(KrylovTest, SymmetryAndEarlyTerminationSaveProducts) {
  Random random(3);
  const PrimeField field = *PrimeField::Create(1073741789);
  int products = 0;
  const auto count_products = [&](const Box& diagonal, bool symmetric) {
    const Box::Function apply = [&](auto x, auto y) {
      ++products;
      diagonal.Apply(x, y);
    };
    products = 0;
    const size_t n = diagonal.rows();
    EXPECT_TRUE(KrylovMinimalPolynomial(symmetric
                                            ? Box(field, n, apply)
                                            : Box(field, n, n, apply, apply))
                    .ok());
    return products;
  };
  const Box distinct = Diagonal(field, RandomVector(field, 100, random));
  EXPECT_EQ(count_products(distinct, false), 199);
  EXPECT_EQ(count_products(distinct, true), 100);
  EXPECT_LT(count_products(Diagonal(field, Words(1000, 7)), false), 20);
}

TEST(KrylovTest, RefusesShapesThatDoNotFit) {
  const PrimeField field = *PrimeField::Create(7);
  const MatrixOperator wide = Stored(field, {{1, 2}});
  for (const absl::Status& status :
       {KrylovDeterminant(wide).status(),
        KrylovMinimalPolynomial(wide).status(),
        KrylovSolve(wide, {1, 2}).status(),
        KrylovRank(wide, {.error_bits = 0}).status(),
        Product(wide, wide).status(), Sum(wide, Transpose(wide)).status(),
        Submatrix(wide, {0}, {2}).status(), Permutation(field, {1, 1}).status(),
        Toeplitz(field, 2, 2, {1, 2}).status(),
        SparseRows<PrimeField>(field, 1, {{{{1, 1}}}}).status()}) {
    EXPECT_TRUE(absl::IsInvalidArgument(status)) << status;
  }
  for (const KrylovMethod method : kMethods) {
    EXPECT_EQ(KrylovDeterminant(Stored(field, {}), {.method = method}).value(),
              1U);
    EXPECT_EQ(KrylovRank(Stored(field, {}), {.method = method})->value, 0U);
  }
}

TEST(OperatorsTest, ComposeAsTheirMatricesDo) {
  const PrimeField field = *PrimeField::Create(101);
  const MatrixOperator a = Stored(field, {{1, 2, 3}, {4, 5, 6}});
  EXPECT_EQ(Tabulate(*Product(a, Transpose(a))), (Table{{14, 32}, {32, 77}}));
  EXPECT_EQ(Tabulate(*Sum(a, *Product(Diagonal(field, {100, 2}), a))),
            (Table{{0, 0, 0}, {12, 15, 18}}));
  EXPECT_EQ(Tabulate(*Submatrix(a, {1, 1}, {2, 0})), (Table{{6, 4}, {6, 4}}));
  EXPECT_EQ(Tabulate(*Permutation(field, {1, 2, 0})),
            (Table{{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}));
  EXPECT_EQ(Tabulate(*Toeplitz(field, 2, 3, {1, 2, 3, 4})),
            (Table{{3, 2, 1}, {4, 3, 2}}));
  EXPECT_EQ(Tabulate(*SparseRows(
                field, 3, {SparseVector<PrimeField>::FromDense({0, 7, 9})})),
            (Table{{0, 7, 9}}));
}

TEST(OperatorsTest, PreconditionersAreRegularAndBringIndependentRowsForward) {
  Random random(4);
  const PrimeField field = *PrimeField::Create(1073741789);
  for (const size_t n : {1, 2, 7, 8, 13, 22}) {
    const Table mixers[] = {
        Tabulate(Butterfly(field, n, random)),
        Tabulate(Transpose(ToeplitzPreconditioner(field, n, random))),
        Tabulate(SparseMixer(field, n, random))};
    for (const Table& mixer : mixers) {
      ASSERT_EQ(Eliminated(field, mixer).rank, n);
      for (int trial = 0; trial < 200 && &mixer != &mixers[2]; ++trial) {
        std::vector<size_t> columns, rows;
        for (size_t j = 0; j < n; ++j) {
          if (random.Below(4) > trial % 3U) continue;
          rows.push_back(columns.size());
          columns.push_back(j);
        }
        ASSERT_EQ(Eliminated(field, Tabulate(*Submatrix(Stored(field, mixer),
                                                        rows, columns)))
                      .rank,
                  rows.size())
            << n << " " << &mixer - mixers;
      }
    }
  }
}

}  // namespace
}  // namespace lacuna
