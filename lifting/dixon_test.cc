#include "lacuna/lifting/dixon.h"

#include <gtest/gtest.h>

#include "lacuna/blackbox/stored/lowest_terms.h"
#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/elimination/fractions/bareiss.h"
#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/krylov/block_projection.h"
#include "lacuna/lifting/padic/packed_integers.h"
#include "lacuna/lifting/proof/completion.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/lifting/proof/numerators.h"
#include "lacuna/lifting/proof/proof.h"

namespace lacuna::internal {
namespace {

using test::Rows;

// A user's inner solver: it counts its calls, and can spoil one of them.
class Watched : public InnerSolver {
 public:
  Watched(const PrimeField& field, const RationalMatrix& a)
      : real_(std::get<0>(FactorDense(field, Numerators(a), *LocalContext()))) {
  }

  const PrimeField& field() const override { return real_->field(); }
  double nanoseconds() const override { return cost; }
  void Solve(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
             ThreadPool& pool) override {
    real_->Solve(r, y, pool);
    if (++calls == spoiled_call) y(0, 0) = field().Add(y(0, 0), 1);
  }

  int calls = 0;
  int spoiled_call = 0;
  double cost = 0;

 private:
  std::unique_ptr<InnerSolver> real_;
};

class DixonTest : public testing::Test {
 protected:
  // Returns the steps taken.
  int SolveAndCheck(const Rows& a, const Rows& b, int prime_bits,
                    bool early = true, double cost = 0) {
    const RationalMatrix matrix = test::FromRows(a);
    Watched inner(PrimeField::WithRandomPrime(prime_bits, random_), matrix);
    inner.cost = cost;
    const Solution x = DixonSolve(matrix, test::FromRows(b), inner, pool_,
                                  {.output_sensitive = early})
                           .value();
    EXPECT_EQ(test::Product(a, test::ToRows(x)), b);
    return inner.calls;
  }

  Random random_{1};
  LocalContext context_{/*seed=*/1, /*threads=*/2};
  ThreadPool& pool_ = context_->pool;
};

TEST_F(DixonTest, SolvesAtEveryBoundaryOfTheResidualsWords) {
  for (const int entry_bits :
       {7, 8, 15, 16, 28, 31, 32, 57, 60, 62, 63, 64, 130, 400}) {
    for (const int prime_bits : {17, 30, 31, 60, 63}) {
      SCOPED_TRACE(testing::Message()
                   << entry_bits << " and " << prime_bits << " bits");
      const int rhs_bits[] = {3, 60, 61, 500};
      const size_t n = 1 + random_.Below(12);
      const Rows b = test::RandomDense(n, 1 + random_.Below(3),
                                       rhs_bits[random_.Below(4)], random_);
      SolveAndCheck(test::RandomDense(n, n, entry_bits, random_), b,
                    prime_bits);
      SolveAndCheck(test::RandomSparse(n, 3, entry_bits, random_), b,
                    prime_bits, false);
    }
  }
}

TEST_F(DixonTest, StepsFollowTheSolutionNotTheDeterminant) {
  const Rows a = test::RandomDense(40, 40, 100, random_);
  const Rows b = test::Product(a, test::RandomDense(40, 1, 10, random_));
  EXPECT_LE(SolveAndCheck(a, b, 30), 4);
  EXPECT_GE(SolveAndCheck(a, b, 30, /*early=*/false), 2 * 40 * 100 / 30);
}

TEST_F(DixonTest, VectorReconstructionSavesStepsWhenTheyAreDear) {
  const Rows a = test::RandomDense(60, 60, 100, random_);
  const Rows b = test::RandomDense(60, 1, 100, random_);
  EXPECT_LE(SolveAndCheck(a, b, 30, true, /*cost=*/1e6),
            0.7 * 2 * 60 * 100 / 30);
}

TEST_F(DixonTest, IsNotFooledByDigitsThatLookFinal) {
  // For 40 steps, x agrees with a vector of small integers.
  const PrimeField field = PrimeField::WithRandomPrime(30, random_);
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), field.modulus(), 40);
  for (const Rows& a : {Rows{{power + 1, 0, 0}, {0, 1, 0}, {0, 1, 1}},
                        Rows{{power + 2, 1}, {1, 1}}}) {
    const Rows b(a.size(), {1});
    Rows first_only(a.size(), {0});
    first_only[0][0] = 1;
    for (const Rows& rhs : {b, first_only}) {
      const RationalMatrix matrix = test::FromRows(a);
      Watched inner(field, matrix);
      EXPECT_EQ(DixonSolve(matrix, test::FromRows(rhs), inner, pool_)->at(0),
                (*test::GaussSolve(a, rhs))[0][0]);
    }
  }
}

TEST_F(DixonTest, RefusesAFaultyInnerSolverAndBadArguments) {
  const RationalMatrix b = test::FromRows(test::RandomDense(9, 1, 20, random_));
  for (const int bits : {5, 50, 200}) {
    const RationalMatrix a =
        test::FromRows(test::RandomDense(9, 9, bits, random_));
    Watched inner(PrimeField::WithRandomPrime(30, random_), a);
    inner.spoiled_call = 2;
    EXPECT_TRUE(
        absl::IsInvalidArgument(DixonSolve(a, b, inner, pool_).status()));
    EXPECT_TRUE(
        absl::IsInvalidArgument(DixonSolve(b, b, inner, pool_).status()));
  }
}

// tridiag(-1, 3 + i, 2), which is never stored.
template <typename T, typename Reduce>
void Tridiagonal(absl::Span<const T> x, absl::Span<T> y, Reduce reduce) {
  for (size_t i = 0; i < x.size(); ++i) {
    const mpz_class before = i > 0 ? x[i - 1] : 0,
                    after = i + 1 < x.size() ? x[i + 1] : 0;
    y[i] = reduce((3 + i) * mpz_class(x[i]) - before + 2 * after);
  }
}

TEST_F(DixonTest, LiftsOnAnOperatorAsOnItsMatrix) {
  const PrimeField field = PrimeField::WithRandomPrime(30, random_);
  for (const size_t n : {0, 1, 2, 9, 60}) {
    SCOPED_TRACE(n);
    const IntegerOperator a{n, [](auto x, auto y) {
                              Tridiagonal<mpz_class>(
                                  x, y,
                                  [](const mpz_class& value) { return value; });
                            }};
    const auto modular = [&](absl::Span<const uint64_t> x,
                             absl::Span<uint64_t> y) {
      Tridiagonal(x, y, [&](const mpz_class& value) {
        return mpz_fdiv_ui(value.get_mpz_t(), field.modulus());
      });
    };
    const auto inner =
        MakeBlockProjectionSolver(field, n, modular, pool_).value();
    Rows stored(n, std::vector<mpq_class>(n));
    for (size_t i = 0; i < n; ++i) {
      stored[i][i] = 3 + i;
      if (i > 0) {
        stored[i][i - 1] = -1;
        stored[i - 1][i] = 2;
      }
    }
    const Rows b = test::RandomDense(n, 2, n == 9 ? 900 : 5, random_);
    for (const bool early : {true, false}) {
      const auto x = DixonSolveOperator(a, test::FromRows(b), *inner, pool_,
                                        {.output_sensitive = early});
      ASSERT_TRUE(x.ok()) << x.status();
      EXPECT_EQ(test::ToRows(*x), test::GaussSolve(stored, b));
    }
  }
}

TEST_F(DixonTest, RefusesAnOperatorThatTheInnerSolverDoesNotInvert) {
  const RationalMatrix b = test::FromRows({{1}, {2}});
  Watched inner(PrimeField::WithRandomPrime(30, random_),
                test::FromRows({{2, 1}, {1, 3}}));
  const IntegerOperator twice{2, [](auto x, auto y) {
                                y[0] = 2 * x[0];
                                y[1] = 2 * x[1];
                              }};
  for (const IntegerOperator& a :
       {twice, IntegerOperator{3, twice.apply}, IntegerOperator{2, nullptr}})
    EXPECT_TRUE(absl::IsInvalidArgument(
        DixonSolveOperator(a, b, inner, pool_).status()));
}

TEST_F(DixonTest, BoundsHoldAndAreTightForOrthogonalRows) {
  for (int trial = 0; trial < 100; ++trial) {
    const size_t n = 1 + random_.Below(6);
    const int bits = trial % 2 == 0 ? 3 : 2000;
    const Rows a = trial == 0 ? Rows{{1000, 1000}, {1000, -1000}}
                              : test::RandomSparse(n, 3, bits, random_);
    IntegerColumns b(1);
    Bareiss exact;
    exact.Reset(a.size());
    for (size_t i = 0; i < a.size(); ++i) {
      b[0].push_back(test::RandomInteger(1 + random_.Below(200), random_));
      for (size_t j = 0; j < a.size(); ++j) exact.at(i, j) = a[i][j];
    }
    const SystemBounds bounds =
        BoundSystem(Numerators(test::FromRows(a)), b, pool_);
    if (!exact.Factor(context_->progress)) continue;
    const mpz_class determinant = exact.at(a.size() - 1, a.size() - 1);
    EXPECT_LE(MagnitudeBits(determinant.get_mpz_t()), bounds.determinant_bits);
    if (trial == 0) {
      EXPECT_NEAR(bounds.determinant_bits, std::log2(2e6), 1.01);
    }
    const mpz_class cofactor = determinant / exact.Solve(absl::MakeSpan(b[0]));
    for (const mpz_class& numerator : b[0]) {
      EXPECT_LE(MagnitudeBits(mpz_class(numerator * cofactor).get_mpz_t()),
                bounds.numerator_bits);
    }
  }
}

TEST_F(DixonTest, EachProofRejectsAWrongSolution) {
  const RationalMatrix matrix = test::FromRows({{2, 1}, {1, 3}});
  const IntegerMatrix& a = Numerators(matrix);
  const IntegerColumns b = {{1, 0}};
  for (const int first : {3, 4}) {  // The solution is (3, -1) / 5.
    FractionVector x(2);
    x.numerator(0) = first;
    x.numerator(1) = -1;
    for (const size_t j : {0, 1})
      x.set_id(j, x.AddReducedDenominator(IntegerView(5)));
    EXPECT_EQ(CompleteAndCheck(a, Tearing::Whole(2), b[0], x, *context_),
              first == 3);
    EXPECT_EQ(HoldsModuloCheckPrime(a, b[0], x, *context_), first == 3);
    EXPECT_FALSE(ProvedBySize(BoundSystem(a, b, pool_), x, 4, context_->team));
    EXPECT_TRUE(ProvedBySize(BoundSystem(a, b, pool_), x, 12, context_->team));
  }
}

TEST_F(DixonTest, BatchedNumeratorsMatchHornersRuleAtTheLargestDigits) {
  constexpr int64_t kPrime = 2147483647;
  constexpr size_t kCount = 500, kSteps = 490;
  DigitTable table(kCount, /*narrow=*/true);
  std::vector<mpz_class> values(kCount);
  mpz_class power = 1;
  for (size_t k = 0; k < kSteps; ++k, power *= kPrime) {
    std::vector<int64_t> digits = {kPrime / 2, -kPrime / 2, 0};
    while (digits.size() < kCount)
      digits.push_back(random_.Between(-kPrime / 2, kPrime / 2));
    for (size_t i = 0; i < kCount; ++i) values[i] += power * digits[i];
    table.Append(digits);
  }
  const mpz_class denominator = abs(test::RandomInteger(15000, random_));
  const auto got = ScaleByDenominator(
      table, kSteps, *Radix::Create(kPrime, kSteps), denominator, pool_);
  for (size_t i = 0; i < kCount; ++i) {
    ASSERT_EQ((values[i] * denominator - got[i]) % power, 0) << i;
    ASSERT_LT(2 * abs(got[i]), power);
  }
}

TEST_F(DixonTest, NumeratorsOfAMatrixFractionTakeLongWeights) {
  constexpr int64_t kPrime = 1073741789;
  constexpr size_t kCount = 150, kSteps = 120, kWidth = 9, kShortSteps = 116;
  std::vector<DigitTable> tables(kWidth, DigitTable(kCount, /*narrow=*/true));
  const Radix radix = *Radix::Create(kPrime, kSteps);
  NumeratorRule rule{.tables = tables,
                     .steps = kSteps,
                     .radixes = {&radix, 1},
                     .factors = {},
                     .modulus = radix.Power(kSteps),
                     .weights = {},
                     .most_bits = 30 * kShortSteps + 20};
  for (size_t j = 0; j < kWidth; ++j)
    rule.weights.push_back(test::RandomInteger(28000 >> j % 3, random_));
  std::vector<mpz_class> expected(kCount);
  for (DigitTable& table : tables) {
    mpz_class weight;
    for (size_t j = 0; j < kWidth; ++j)
      weight +=
          rule.factors.emplace_back(random_.Between(-99, 99)) * rule.weights[j];
    std::vector<mpz_class> values(kCount);
    mpz_class power = 1;
    for (size_t k = 0; k < kSteps; ++k, power *= kPrime) {
      std::vector<int64_t> digits(kCount);
      for (size_t i = 0; i < kCount && k < kShortSteps; ++i)
        values[i] +=
            power * (digits[i] = random_.Between(-kPrime / 2, kPrime / 2));
      table.Append(digits);
    }
    for (size_t i = 0; i < kCount; ++i) expected[i] += values[i] * weight;
  }
  EXPECT_TRUE(NumeratorsOfRows(rule, pool_).values == expected);
}

TEST_F(DixonTest, PackedProductsAreExactOnEveryKernel) {
  constexpr int64_t kLargest = 1 << 30;
  // Columns and vectors: for no tiles, half a strip, and several slices.
  const size_t shapes[][2] = {{23, 1}, {23, 3}, {270, 2}, {4201, 13}};
  for (const auto& [cols, vectors] : shapes) {
    Rows rows = test::RandomDense(35, cols, 6, random_);
    std::fill(rows[0].begin(), rows[0].end(), 127);
    std::fill(rows[1].begin(), rows[1].end(), -127);
    std::vector<std::vector<int64_t>> x(
        vectors, {kLargest, -kLargest, 0, -1, 128, -32768});
    Matrix<int64_t> expected(vectors, rows.size());
    for (size_t v = 0; v < vectors; ++v) {
      while (x[v].size() < cols)
        x[v].push_back(random_.Between(-kLargest, kLargest));
      for (size_t i = 0; i < rows.size(); ++i) {
        for (size_t j = 0; j < cols; ++j)
          expected(v, i) += rows[i][j].get_num().get_si() * x[v][j];
      }
    }
    const RationalMatrix a = test::FromRows(rows);
    for (const Kernels* kernels : SupportedKernels()) {
      PackedIntegers packed(Numerators(a), 7, vectors, pool_, *kernels);
      for (size_t v = 0; v < vectors; ++v) packed.Load(v, x[v].data());
      Matrix<int64_t> sums(vectors, kExactRows);
      for (size_t i = 0; i < rows.size(); ++i) {
        if (i % kExactRows == 0)
          packed.MultiplyGroup(i / kExactRows, sums.row(0));
        for (size_t v = 0; v < vectors; ++v)
          ASSERT_EQ(sums(v, i % kExactRows), expected(v, i))
              << cols << " " << i;
      }
    }
  }
}

TEST_F(DixonTest, LowestTermsAreThoseOfAGcdEach) {
  constexpr size_t kSize = 300;
  const mpz_class large = test::RandomInteger(90, random_);
  const mpz_class bases[] = {720 * large * test::RandomInteger(900, random_),
                             36 * test::RandomInteger(1000, random_),
                             test::RandomInteger(3000, random_)};
  std::vector<FractionVector> x(1, FractionVector(kSize));
  for (size_t i = 0; i < kSize; ++i) {
    const mpz_class denominator = abs(bases[i % 3] * random_.Between(1, 40));
    x[0].numerator(i) = test::RandomInteger(950, random_) *
                        random_.Between(0, 60) * (i % 51 == 0 ? large : 1);
    x[0].set_id(i, x[0].AddDenominator(denominator.get_mpz_t()));
  }
  const Solution solution(SolutionStorage(kSize, std::move(x)));
  const LowestTerms terms(solution, *context_);
  mpz_class factor;
  for (size_t i = 0; i < kSize; ++i) {
    terms.CommonFactor(i, 0, factor);
    EXPECT_EQ(factor, gcd(solution.numerator(i), solution.denominator(i)));
  }
}

}  // namespace
}  // namespace lacuna::internal
