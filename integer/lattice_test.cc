// Hermite forms and generators, against their definitions.

#include <gtest/gtest.h>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/integer/coprime_base.h"
#include "lacuna/integer/dense_hermite.h"
#include "lacuna/integer/diophantine.h"
#include "lacuna/integer/hermite.h"
#include "lacuna/integer/modular_smith.h"
#include "lacuna/integer/smith.h"
#include "lacuna/integer/sparse_hermite.h"
#include "lacuna/invariants/determinant.h"

namespace lacuna {
namespace {

using test::FromRows;
using test::Product;
using test::Rows;
using test::Structure;
using test::ToRows;

void ExpectHermiteShape(const Rows& h) {
  for (size_t i = 0, j = 0; i < h.size(); ++i, ++j) {
    for (size_t k = 0; k < j; ++k) ASSERT_EQ(h[i][k], 0);
    while (h[i].at(j) == 0) ++j;
    ASSERT_GT(h[i][j], 0);
    for (size_t k = 0; k < i; ++k)
      ASSERT_TRUE(h[k][j] >= 0 && h[k][j] < h[i][j]);
  }
}

// Only one matrix has that shape and is a unimodular multiple.
void ExpectHermite(const Rows& a) {
  const HermiteDecomposition form =
      HermiteFormWithTransform(FromRows(a), {.threads = 2}).value();
  Rows h = ToRows(form.h);
  ExpectHermiteShape(h);
  EXPECT_EQ(ToRows(HermiteForm(FromRows(a), {.seed = 7}).value()), h);
  h.resize(a.size(), std::vector<mpq_class>(a[0].size()));
  EXPECT_EQ(Product(ToRows(form.u), a), h);
  EXPECT_TRUE(form.u.is_integer());
  EXPECT_EQ(abs(Determinant(form.u, {.seed = 1}).value().value), 1);
}

// Their orders divide the factors, and with the rows they span all that the
// rows can, so the sum is direct.
void ExpectGenerators(const Rows& a) {
  const auto [factors, generators] =
      SmithGenerators(FromRows(a), {.prove = true}).value().value;
  EXPECT_EQ(factors, InvariantFactors(FromRows(a), {.seed = 1}).value().value);
  Rows with_multiples = a, with_generators = a;
  const Rows rows = ToRows(generators);
  size_t rank = 0, used = 0;
  for (const auto& [order, times] : factors) {
    rank += times;
    for (size_t k = 0; k < times && order > 1; ++k) {
      with_generators.push_back(rows.at(used++));
      with_multiples.push_back(Product({{order}}, {with_generators.back()})[0]);
    }
  }
  EXPECT_EQ(used, rows.size());
  EXPECT_EQ(InvariantFactors(FromRows(with_multiples)).value().value, factors);
  EXPECT_EQ(InvariantFactors(FromRows(with_generators)).value().value,
            (std::vector<InvariantFactor>(rank > 0, {1, rank})));
}

// Of that rank, with some repeated torsion.
Rows Planted(size_t rows, size_t rank, size_t cols, Random& random) {
  Rows left = test::RandomDense(rows, rank, 2, random);
  for (size_t k = 0; k < 4; ++k) {
    const size_t j = random.Below(rank);
    for (auto& row : left) row[j] *= 2 + k * k;
  }
  return Product(left, test::RandomDense(rank, cols, 2, random));
}

TEST(LatticeTest, AnyShapeAndRank) {
  Random random(1);
  for (int trial = 0; trial < 160; ++trial) {
    SCOPED_TRACE(trial);
    const size_t rank = 13 + random.Below(4);
    const Rows a =
        trial % 10 != 0
            ? test::AnyShape(7, /*fractions=*/false, random)
            : Planted(rank + trial % 3 * 2, rank, rank + trial % 4, random);
    ExpectHermite(a);
    ExpectGenerators(a);
    ASSERT_FALSE(HasFailure());
  }
}

TEST(LatticeTest, Structures) {
  Random random(2);
  for (const Structure structure : test::kStructures) {
    SCOPED_TRACE(static_cast<int>(structure));
    Rows a = test::Structured(structure, 40, random);
    for (int turn = 0; turn < 3; ++turn) {
      ExpectHermite(a);
      ExpectGenerators(a);
      const SmithDecomposition form = SmithForm(FromRows(a)).value();
      const RationalMatrix diagonal =
          FromRows(Product(Product(ToRows(form.u), a), ToRows(form.v)));
      diagonal.ForEachNonzero(
          [](size_t i, size_t j, const auto&) { EXPECT_EQ(i, j); });
      EXPECT_EQ(form.factors, InvariantFactors(diagonal).value().value);
      a.pop_back();
      a = test::Transpose(a);
    }
  }
}

TEST(LatticeTest, AGroupFarFromCyclicGetsItsGeneratorsPrimeByPrime) {
  Random random(3);
  Rows a = test::RandomSparse(70, 5, 2, random);
  for (size_t i = 0; i < a.size(); ++i) {
    for (mpq_class& entry : a[i]) entry *= i % 9 == 0 ? 12 : 2;
  }
  ExpectGenerators(a);
  const RationalMatrix matrix = FromRows(a);
  internal::LocalContext context;
  EXPECT_EQ(ToRows(HermiteForm(matrix).value()),
            ToRows(internal::MatrixOf(
                internal::DirectHermiteForm(
                    internal::RowsOf(internal::Numerators(matrix)), a.size(),
                    *context),
                a.size())));
}

TEST(LatticeTest, SparseEliminationAgreesWithDenseOrGivesUp) {
  Random random(7);
  internal::LocalContext context;
  for (const Structure structure : test::kStructures) {
    Rows rows = test::Structured(structure, 16, random);
    for (size_t i = 0; i < rows.size(); ++i) rows[i][i] += 30;
    const mpz_class multiple = abs(test::GaussDeterminant(rows).get_num());
    rows.push_back(test::RandomDense(1, rows.size(), 3, random)[0]);
    const RationalMatrix matrix = FromRows(rows);
    const internal::IntegerMatrix& a = internal::Numerators(matrix);
    EXPECT_EQ(ToRows(MatrixOf(
                  SparseHermiteBasis(a, multiple, INFINITY, *context).value(),
                  a.cols)),
              ToRows(MatrixOf(DirectHermiteForm(RowsOf(a), a.cols, *context),
                              a.cols)));
    EXPECT_FALSE(SparseHermiteBasis(a, multiple, 10, *context).has_value());
  }
}

TEST(LatticeTest, StructureChangesNoSmithForm) {
  Random random(4);
  for (const Structure structure : test::kStructures) {
    SCOPED_TRACE(static_cast<int>(structure));
    const RationalMatrix a = FromRows(test::Structured(
        structure, structure <= Structure::kTridiagonal ? 450 : 130, random));
    internal::LocalContext context(1);
    const internal::Torsion whole = ModularSmith(a, *context).value;
    std::vector<InvariantFactor> expected;
    for (const auto& [order, times] :
         InvariantOrders(whole.orders, whole.rank, context->progress))
      expected.push_back({order, times});
    EXPECT_EQ(InvariantFactors(a, {.seed = 2}).value().value, expected);
  }
}

TEST(LatticeTest, RefusesFractionsAndModuli) {
  EXPECT_TRUE(absl::IsInvalidArgument(
      HermiteForm(FromRows({{mpq_class(1, 2)}})).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(
      HermiteForm(FromRows({{1}}), {.modulus = 5}).status()));
  EXPECT_EQ(HermiteFormWithTransform(RationalMatrix()).value().u.rows(), 0);
}

TEST(CoprimeBaseTest, RebuildsNumbersThatShareLargeFactors) {
  Random random(5);
  const mpz_class pool[] = {
      2, 3, 4093, 4099, 65521, 1'000'003, (mpz_class(1) << 89) - 1};
  std::vector<mpz_class> numbers(60, 1), rebuilt = numbers;
  for (mpz_class& number : numbers) {
    if (random.Below(2) == 0) number = abs(test::RandomInteger(70, random));
    for (size_t k = random.Below(5); k > 0; --k)
      number *= pool[random.Below(7)];
  }
  internal::ProgressMeter progress;
  mpz_class so_far = 1;
  for (const auto& [base, powers] : FactorOverCoprimeBase(numbers, progress)) {
    ASSERT_EQ(gcd(base, so_far), 1);
    so_far *= base;
    for (const auto& [k, exponent] : powers)
      rebuilt[k] *= internal::Power(base, exponent);
  }
  EXPECT_EQ(rebuilt, numbers);
}

TEST(RegularIntegerTest, TheCertificateHasTheWholeDenominator) {
  Random random(6);
  for (const Structure structure : test::kStructures) {
    Rows a = test::Structured(structure, 40, random);
    for (size_t i = 0; i < a.size(); ++i) a[i][i] += 30;
    const Rows b = test::RandomDense(a.size(), 1, 3, random),
               x = test::GaussSolve(a, b).value();
    mpz_class least = 1;
    for (const auto& row : x) least = lcm(least, row[0].get_den());
    SolveStats stats;
    EXPECT_TRUE(absl::IsFailedPrecondition(
        SolveInteger(FromRows(a), FromRows(b), {}, &stats).status()));
    EXPECT_EQ(stats.least_denominator, least);
    EXPECT_TRUE(FromRows(Product({stats.certificate}, a)).is_integer());
    EXPECT_EQ(Product({stats.certificate}, b)[0][0].get_den(), least);
    EXPECT_EQ(
        ToRows(SolveInteger(FromRows(a), FromRows(Product(a, b))).value()), b);
  }
}

}  // namespace

}  // namespace lacuna
