#include "lacuna/krylov/block_projection.h"

#include <gtest/gtest.h>

#include "lacuna/blackbox/matrix_operator.h"
#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/elimination/lu/partial_lu.h"
#include "lacuna/elimination/lu/schur_complement.h"
#include "lacuna/krylov/block/block_solver.h"

namespace lacuna::internal {
namespace {

using test::Rows;

Rows Tabulate(size_t n, const std::function<int(size_t, size_t)>& entry) {
  Rows a(n, std::vector<mpq_class>(n));
  for (size_t i = 0; i < n; ++i) {
    for (size_t j = 0; j < n; ++j) a[i][j] = entry(i, j);
  }
  return a;
}

class BlockProjectionTest : public testing::Test {
 protected:
  void ExpectInverts(InnerSolver& solver, const Rows& a) {
    const auto box =
        MatrixOperator::Create(solver.field(), test::FromRows(a)).value();
    const size_t n = a.size();
    Matrix<uint64_t> x(2, n), b(2, n), got(2, n);
    for (size_t c = 0; c < 2; ++c) {
      std::generate_n(x.row(c), n,
                      [&] { return solver.field().RandomElement(random_); });
      box.Apply({x.row(c), n}, {b.row(c), n});
    }
    solver.Solve(b.view(), got.view(), pool_);
    EXPECT_EQ(got, x);
  }

  auto Make(const Rows& a, int prime_bits, size_t block_size) {
    const PrimeField field = PrimeField::WithRandomPrime(prime_bits, random_);
    return MakeBlockProjectionSolver(
        MatrixOperator::Create(field, test::FromRows(a)).value(), pool_,
        {.block_size = block_size, .seed = random_.Next()});
  }

  // Returns the draws that it took.
  int DrawsToInvert(const Rows& a, const ProjectionSettings& settings) {
    const PrimeField field = PrimeField::WithRandomPrime(30, random_);
    Reduction whole = Reducer(field, Numerators(test::FromRows(a)), pool_)
                          .Current(Tearing::Whole(a.size()));
    LocalContext context(random_.Next(), pool_.threads());
    const auto solver =
        ProjectBlocks(field, SchurOperator(field, whole.rest, whole.tearing),
                      settings, *context);
    if (solver == nullptr) return 0;
    ExpectInverts(*solver, a);
    return context->stats.projections;
  }

  Random random_{1};
  ThreadPool pool_{2};
};

TEST_F(BlockProjectionTest, InvertsStructuredMatricesAtEveryBlockSize) {
  for (const size_t n : {0, 1, 12, 37}) {
    const Rows matrices[] = {
        Tabulate(n, [](size_t i, size_t j) { return i == j; }),
        Tabulate(n, [n](size_t i, size_t j) { return j == (i + 1) % n; }),
        Tabulate(n, [n](size_t i, size_t j) { return i + j + 1 == n; }),
        Tabulate(n, [](size_t i, size_t j) { return i == j ? 1 + i % 3 : 0; }),
        Tabulate(n, [](size_t i,
                       size_t j) { return i / 3 == j / 3 ? 1 + (i == j) : 0; }),
        Tabulate(n, [](size_t i, size_t j) { return i >= j; }),
        Tabulate(n, [](size_t i, size_t j) { return i == j ? 5 : i + 1 == j; }),
        test::RandomSparse(n, 4, 20, random_)};
    for (const Rows& a : matrices) {
      for (const size_t block_size : {0, 1, 2, 5, 33, 100}) {
        SCOPED_TRACE(testing::Message()
                     << n << " " << &a - matrices << " " << block_size);
        ExpectInverts(
            *Make(a, block_size % 2 == 0 ? 30 : 60, block_size).value(), a);
      }
    }
  }
}

TEST_F(BlockProjectionTest,
       FallsBackToDenseProjectionsWhereSparseOnesMustFail) {
  // The paper's Lemma 2.3, with the middle unknowns swapped to match how blocks
  // are dealt out here. Its eigenvalues are distinct.
  const Rows a = {{3, 0, 0, 0}, {0, 10, 4, 0}, {0, -1, 5, 0}, {0, 0, 0, 12}};
  EXPECT_EQ(DrawsToInvert(a, {.block_size = 2, .precondition = false}), 3);
  EXPECT_EQ(DrawsToInvert(a, {.block_size = 2}), 1);
}

TEST_F(BlockProjectionTest, RefusesSingularAndRectangularInput) {
  Rows a = test::RandomSparse(20, 4, 5, random_);
  a[3] = a[7];
  EXPECT_TRUE(absl::IsFailedPrecondition(Make(a, 30, 4).status()));
  a.pop_back();
  EXPECT_TRUE(absl::IsInvalidArgument(Make(a, 30, 4).status()));
}

TEST_F(BlockProjectionTest, IsRightOrGivesUpOverTinyFields) {
  int solved = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const Rows a = test::RandomSparse(9, 3, 3, random_);
    const auto solver = Make(a, 2 + trial % 4, 1 + trial % 5);
    if (solver.ok()) ExpectInverts(**solver, a);
    solved += solver.ok();
  }
  EXPECT_GT(solved, 20);
}

}  // namespace
}  // namespace lacuna::internal
