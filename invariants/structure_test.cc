// Each method that structure allows, against one that knows nothing of it.

#include <gtest/gtest.h>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/elimination/fractions/frontal_determinant.h"
#include "lacuna/invariants/determinant.h"
#include "lacuna/invariants/polynomials.h"
#include "lacuna/krylov/characteristic/dense_krylov.h"
#include "lacuna/krylov/characteristic/torn_pencil.h"
#include "lacuna/krylov/krylov_solver.h"
#include "lacuna/krylov/stored_operator.h"

namespace lacuna::internal {
namespace {

using test::FromRows;
using test::Rows;
using test::Structure;
using Residues = std::vector<uint64_t>;

constexpr uint64_t kPrime = 1'073'741'789;

Residues ByHessenberg(const RationalMatrix& a, const PrimeField& field) {
  LocalContext context;
  const auto matrix = StoredOperator(field, a).value();
  return CharacteristicByHessenberg(
      KrylovMatrixOf(matrix, KrylovMethod::kWiedemann, *context).a, *context);
}

Residues Reduced(const std::vector<mpq_class>& f, const PrimeField& field) {
  Residues residues;
  for (const mpq_class& c : f)
    residues.push_back(field.Multiply(
        mpz_fdiv_ui(c.get_num_mpz_t(), field.modulus()),
        field.Inverse(mpz_fdiv_ui(c.get_den_mpz_t(), field.modulus()))));
  return residues;
}

TEST(StructureTest, PolynomialsAgreeWithMethodsThatIgnoreIt) {
  Random random(1);
  const PrimeField field = *PrimeField::Create(kPrime);
  for (const Structure structure : test::kStructures) {
    for (const size_t n : {7, 70, 101}) {
      SCOPED_TRACE(testing::Message()
                   << static_cast<int>(structure) << " " << n);
      Rows rows = test::Structured(structure, n, random);
      if (n == 70) rows[0][0] += mpq_class(1, 5);
      const RationalMatrix a = FromRows(rows);
      const Residues expected = ByHessenberg(a, field);
      const std::vector<mpq_class> f = CharacteristicPolynomial(a).value();
      EXPECT_EQ(Reduced(f, field), expected);
      for (const uint64_t p :
           {uint64_t{2}, uint64_t{103}, (uint64_t{1} << 31) - 1,
            (uint64_t{1} << 61) - 1}) {
        const PrimeField other = *PrimeField::Create(p);
        EXPECT_EQ(
            Reduced(CharacteristicPolynomial(a, {.modulus = p}).value(), other),
            Reduced(f, other));
      }
      LocalContext context(n);
      const auto matrix = StoredOperator(field, a).value();
      EXPECT_EQ(
          Reduced(MinimalPolynomial(a, {.seed = n}).value().value, field),
          KrylovSolver<PrimeField>(matrix, *context).MinimalPolynomial().value);
      if (!a.is_integer()) continue;
      EXPECT_EQ(TornPencil(Numerators(a)).Characteristic(field, *context),
                expected);
      for (const size_t primes : {1, 1000}) {
        EXPECT_EQ(DenseKrylov(Numerators(a), primes, *context)
                      .Characteristic(field, *context),
                  expected);
      }
    }
  }
}

TEST(StructureTest, DenseVectorsAreFoundOnceForAllPrimes) {
  Random random(2);
  LocalContext context;
  Rows extreme(130, std::vector<mpq_class>(130, -7));  // It meets their bound.
  for (size_t i = 0; i < extreme.size(); ++i) extreme[i][i] -= random.Below(99);
  for (const Rows& rows : {test::RandomDense(131, 131, 3, random), extreme}) {
    const RationalMatrix a = FromRows(rows);
    const DenseKrylov vectors(Numerators(a), 1000, *context);
    for (const uint64_t p : {uint64_t{137}, kPrime}) {
      const PrimeField field = *PrimeField::Create(p);
      EXPECT_EQ(vectors.Characteristic(field, *context),
                ByHessenberg(a, field));
    }
  }
}

TEST(StructureTest, APivotThatThePrimeDividesIsNoticed) {
  LocalContext context;
  const RationalMatrix a =
      FromRows({{1, 7, 0, 0}, {7, 0, 7, 0}, {0, 7, 0, 7}, {0, 0, 7, 0}});
  EXPECT_EQ(TornPencil(Numerators(a))
                .Characteristic(*PrimeField::Create(7), *context),
            std::nullopt);
  EXPECT_EQ(CharacteristicPolynomial(a, {.modulus = 7}).value(),
            (std::vector<mpq_class>{0, 0, 0, 6, 1}));
}

struct Integers {
  using Element = mpz_class;

  static Element One() { return 1; }
  static Element Multiply(const Element& a, const Element& b) { return a * b; }
  static void Add(Element& sum, const Element& term) { sum += term; }
  static void Negate(Element& a) { a = -a; }
  static void Divide(Element& a, const Element& b) {
    ASSERT_EQ(a % b, 0);
    a /= b;
  }
};

TEST(StructureTest, FrontsDelayPivotsThatVanish) {
  Random random(3);
  ProgressMeter progress;
  int regular = 0;
  for (int trial = 0; trial < 300; ++trial) {
    SCOPED_TRACE(trial);
    const Rows rows =
        trial % 2 == 0
            ? test::Structured(Structure::kBand, 1 + trial % 13, random)
            : test::RandomSparse(1 + trial % 9, 2, 1, random);
    const RationalMatrix matrix = FromRows(rows);
    const IntegerMatrix& a = Numerators(matrix);
    const Fronts plan =
        PlanFronts(a, [](double pivots) { return pivots; }, INFINITY).value();
    const mpq_class expected = test::GaussDeterminant(rows);
    regular += expected != 0;
    ASSERT_EQ(FrontalDeterminant<Integers>::Of(
                  {}, a, [&](size_t k) { return mpz_class(a.value[k].get()); },
                  0, plan, progress),
              expected.get_num());
  }
  EXPECT_GT(regular, 150);
}

TEST(StructureTest, DeterminantsAgreeWithEliminationModuloAPrime) {
  Random random(4);
  const PrimeField field = *PrimeField::Create(kPrime);
  for (const Structure structure : test::kStructures) {
    SCOPED_TRACE(static_cast<int>(structure));
    Rows rows = test::Structured(structure, 400, random);
    for (int turn = 0; turn < 3; ++turn) {
      const RationalMatrix a = FromRows(rows);
      EXPECT_EQ(Reduced({Determinant(a, {.seed = 1}).value().value}, field)[0],
                Determinant(a, {.modulus = kPrime}).value().value);
      // Rows and columns need not be numbered alike.
      for (size_t i = 1; i < rows.size(); ++i)
        rows[i].swap(rows[random.Below(i + 1)]);
    }
  }
}

TEST(StructureTest, ALongBandTakesNoPrime) {
  constexpr size_t kSize = 5000;
  RationalMatrix::Builder a(kSize, kSize);
  mpz_class before = 0, expected = 1;
  for (size_t i = 0; i < kSize; ++i) {
    // Each row is one down from its place, which is an odd permutation.
    const size_t row = (i + 1) % kSize;
    a.Add(row, i, 7);
    if (i > 0) a.Add(row, i - 1, 2);
    if (i + 1 < kSize) a.Add(row, i + 1, 3);
    before = std::exchange(expected, mpz_class(7 * expected - 6 * before));
  }
  SolveStats stats;
  EXPECT_EQ(Determinant(*std::move(a).Build(), {}, &stats).value().value,
            -expected);
  EXPECT_TRUE(stats.primes.empty());
}

}  // namespace

}  // namespace lacuna::internal
