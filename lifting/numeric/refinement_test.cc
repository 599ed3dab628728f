#include "lacuna/lifting/refinement.h"

#include <gtest/gtest.h>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/field/random_primes.h"
#include "lacuna/lifting/few_entries.h"
#include "lacuna/lifting/numeric/dense_float_lu.h"
#include "lacuna/lifting/numeric/iterative_solver.h"
#include "lacuna/lifting/numeric/numeric_lifting.h"
#include "lacuna/lifting/numeric/sparse_float_lu.h"
#include "lacuna/lifting/padic/padic.h"

namespace lacuna::internal {
namespace {

using test::Rows;

// Bands at offsets 1, 2, 4, ..., under a diagonal that dominates except in the
// first rows.
Rows Banded(size_t n, bool symmetric, Random& random) {
  Rows a(n, std::vector<mpq_class>(n));
  for (size_t i = 0; i < n; ++i) {
    a[i][i] = 3 + 7 * i;
    for (size_t gap = 1; gap <= i; gap *= 2) {
      a[i][i - gap] = 1;
      a[i - gap][i] = symmetric ? 1 : 2 * random.Between(0, 1) - 1;
    }
  }
  return a;
}

mpq_class At(const FractionVector& x, size_t i) {
  return mpq_class(x.numerator(i)) / x.denominator(i);
}

class RefinementTest : public testing::Test {
 protected:
  struct Problem {
    Problem(const Rows& rows, const Rows& rhs, ThreadPool& pool)
        : matrix(test::FromRows(rows)),
          a(Numerators(matrix)),
          tearing(Tear(a)),
          b(1) {
      for (const auto& row : rhs) b[0].push_back(row[0].get_num());
      bounds = BoundSystem(a, b, pool);
    }
    LiftingTask Task() const {
      return {.a = a, .b = b, .tearing = tearing, .bounds = bounds};
    }

    RationalMatrix matrix;
    const IntegerMatrix& a;
    Tearing tearing;
    IntegerColumns b;
    SystemBounds bounds;
  };

  // Returns the steps taken.
  size_t RefineAndCheck(const Rows& a, const Rows& b,
                        const TestSwitches& switches = {}) {
    const Problem problem(a, b, pool_);
    const auto system =
        NumericSystem::WithBestSolver(problem.a, 1e4, INFINITY, pool_);
    LocalContext context(random_.Next(), /*threads=*/2, switches);
    const Outcome<Columns> solved =
        LiftNumerically(problem.Task(), *system, *context);
    EXPECT_TRUE(solved);
    const FractionVector x = solved ? (*solved)[0] : FractionVector(a.size());
    Rows values;
    for (size_t i = 0; i < x.size(); ++i) values.push_back({At(x, i)});
    EXPECT_EQ(test::Product(a, values), b);
    return context->stats.steps;
  }

  Random random_{1};
  ThreadPool pool_{2};
};

TEST_F(RefinementTest, EachFloatSolverIsAccurate) {
  for (const bool symmetric : {true, false}) {
    const RationalMatrix matrix =
        test::FromRows(Banded(300, symmetric, random_));
    const IntegerMatrix& a = Numerators(matrix);
    FloatMatrix floats(a);
    EXPECT_TRUE(floats.by_diagonals());
    FloatVector x(300), r = floats.NewVector(), y(300);
    for (double& entry : x) entry = random_.Between(-1000, 1000);
    const FloatMatrix::Rows all{.begin = 0, .end = 300, .part = 0, .parts = 1};
    floats.Load(x, all);
    floats.Multiply(r, all);
    r.resize(300);
    DenseFloatLu dense(a, pool_);
    const auto sparse = SparseFloatLu::Analyse(a);
    ASSERT_TRUE(sparse->Factor());
    IterativeSolver iterative(a, *RowSizes::Of(a), floats, symmetric, pool_);
    iterative.set_iteration_limit(30);
    for (FloatSolver* solver :
         std::vector<FloatSolver*>{&dense, sparse.get(), &iterative}) {
      solver->Solve(r, 40, y, pool_);
      for (size_t i = 0; i < x.size(); ++i) ASSERT_NEAR(y[i], x[i], 1e-5);
    }
    EXPECT_TRUE(iterative.converged());
  }
}

TEST_F(RefinementTest, SolvesWithEverySwitchAndSizeOfEntry) {
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    const size_t n = 1 + random_.Below(40);
    const int bits = trial % 4 == 0 ? 52 : 9;
    const Rows a = trial % 3 == 0   ? Banded(n, trial % 2 == 0, random_)
                   : trial % 3 == 1 ? test::RandomDense(n, n, bits, random_)
                                    : test::RandomSparse(n, 6, bits, random_);
    RefineAndCheck(
        a, test::RandomDense(n, 1, trial % 5 == 0 ? 700 : 4, random_),
        {.early_stop = trial % 7 != 0, .warm_start = trial % 2 == 0});
  }
}

TEST_F(RefinementTest, StepsFollowTheSolutionAndAnExactSolveEnds) {
  const Rows a = test::RandomDense(50, 50, 40, random_);
  const Rows planted = test::Product(a, test::RandomDense(50, 1, 8, random_));
  EXPECT_LE(RefineAndCheck(a, planted), 5U);
  EXPECT_GE(RefineAndCheck(a, planted, {.early_stop = false}),
            2 * 50 * 40 / 50U);
  EXPECT_LE(RefineAndCheck({{4, 0}, {0, 2}}, {{1}, {0}}), 3U);
  RefineAndCheck(
      {{1009}}, {{500}});  // A certificate with the wrong error passes 111/224.
}

TEST_F(RefinementTest, GivesUpOnAnIllConditionedMatrixWithinAFewSteps) {
  Rows hilbert(14, std::vector<mpq_class>(14));
  for (size_t i = 0; i < 14; ++i) {
    for (size_t j = 0; j < 14; ++j) hilbert[i][j] = 80313433200 / (i + j + 1);
  }
  const Problem hard(hilbert, test::RandomDense(14, 1, 5, random_), pool_);
  LocalContext context;
  const auto x = LiftNumerically(
      hard.Task(), *NumericSystem::WithBestSolver(hard.a, 1e4, INFINITY, pool_),
      *context);
  EXPECT_TRUE(x.Is(Setback::kNotApplicable));
  EXPECT_LE(context->stats.steps, 8U);
  EXPECT_TRUE(absl::IsOutOfRange(
      SolveByRefinement(hard.matrix, test::FromRows(Rows(14, {1})), pool_)
          .status()));
}

TEST_F(RefinementTest, ServesAlone) {
  for (const size_t n : {0, 1, 7, 50}) {
    const Rows a = n == 7 ? test::RandomDense(n, n, 9, random_)
                          : Banded(n, /*symmetric=*/false, random_),
               b = test::RandomDense(n, 2, 80, random_);
    const auto x =
        SolveByRefinement(test::FromRows(a), test::FromRows(b), pool_);
    ASSERT_TRUE(x.ok()) << x.status();
    EXPECT_EQ(test::ToRows(*x), test::GaussSolve(a, b));
  }
  const RationalMatrix one = test::FromRows({{1}}),
                       half = test::FromRows({{mpq_class(1, 2)}}),
                       huge = test::FromRows({{mpz_class(1) << 99}});
  EXPECT_TRUE(
      absl::IsInvalidArgument(SolveByRefinement(half, one, pool_).status()));
  EXPECT_TRUE(absl::IsOutOfRange(SolveByRefinement(huge, one, pool_).status()));
  EXPECT_TRUE(absl::IsCancelled(
      SolveByRefinement(one, one, pool_,
                        {.progress = [](const Progress&) { return false; }})
          .status()));
}

TEST_F(RefinementTest,
       DominanceIsProvedOnlyForRegularMatricesAndBoundsTheInverse) {
  const auto prove = [&](const Rows& rows) {
    const RationalMatrix a = test::FromRows(rows);
    DenseFloatLu lu(Numerators(a), pool_);
    return Dominance::Prove(Numerators(a), *RowSizes::Of(Numerators(a)), &lu,
                            pool_);
  };
  EXPECT_FALSE(prove({{1, -1}, {-1, 1}}));
  EXPECT_FALSE(prove({{2, 3}, {4, 6}}));
  Rows path(80, std::vector<mpq_class>(80));  // Dominant only under weights.
  for (size_t i = 0; i < 80; ++i) {
    path[i][i] = 2;
    if (i > 0) path[i][i - 1] = path[i - 1][i] = -1;
  }
  const auto proof = prove(path);
  ASSERT_TRUE(proof);
  EXPECT_GE(proof->inverse_bits, std::log2(40 * 41 / 2));
  EXPECT_NEAR(prove({{9, 1}, {-1, 9}})->inverse_bits, -3, 1.01);
}

TEST_F(RefinementTest, BothSourcesProveFewEntriesWithoutMemoryForTheRest) {
  constexpr size_t kSize = 60;
  const std::vector<uint32_t> wanted = {3};
  Rows b(kSize, {0});
  b[3][0] = -2;
  size_t steps[2][2] = {};
  for (const bool symmetric : {false, true}) {
    const Rows a = Banded(kSize, symmetric, random_);
    const mpq_class expected = (*test::GaussSolve(a, b))[3][0];
    const Problem problem(a, b, pool_);
    LiftingTask task = problem.Task();
    task.spare_bytes = 1;
    const auto system =
        NumericSystem::WithBestSolver(problem.a, 1e4, INFINITY, pool_);
    LocalContext context(random_.Next(), /*threads=*/2);
    const auto inner =
        std::get<0>(FactorDense(NextPrime(*context), problem.a, *context));
    const TeamPrimes prime{context->stats.primes, context->team};
    EXPECT_THROW(LiftPadic(task, *inner, prime, *context), OverBudget);
    task.wanted = wanted;
    task.halved = IsDiagonalOfSymmetricInverse(problem.a, problem.b, wanted);
    EXPECT_EQ(task.halved, symmetric);
    context->stats.steps = 0;
    EXPECT_EQ(At(LiftPadic(task, *inner, prime, *context)[0], 3), expected);
    steps[0][symmetric] = std::exchange(context->stats.steps, 0);
    const Outcome<Columns> refined = LiftNumerically(task, *system, *context);
    ASSERT_TRUE(refined);
    EXPECT_EQ(At((*refined)[0], 3), expected);
    steps[1][symmetric] = context->stats.steps;
  }
  for (const auto& loop : steps) EXPECT_LE(loop[1], loop[0] / 2 + 2);
}

}  // namespace
}  // namespace lacuna::internal
