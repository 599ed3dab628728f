#include "lacuna/solver/factored_matrix.h"

#include <gtest/gtest.h>

#include "lacuna/blackbox/test_matrices.h"

namespace lacuna {
namespace {

using test::FromRows;
using test::Rows;

void ExpectSolves(const Rows& a, const absl::StatusOr<Solution>& x,
                  const Rows& b) {
  ASSERT_TRUE(x.ok()) << x.status();
  Rows values = b;
  for (size_t i = 0; i < b.size(); ++i) {
    for (size_t c = 0; c < b[i].size(); ++c) values[i][c] = x->at(i, c);
  }
  EXPECT_EQ(test::Product(a, values), b);
}

TEST(FactoredMatrixTest, FollowsItsColumnsWithoutFactoringAgain) {
  Random random(1);
  for (const size_t per_row : {1, 2, 6}) {
    constexpr size_t kSize = 48;
    Rows a = test::RandomSparse(kSize, per_row, 5, random);
    for (size_t i = 0; i < kSize; i += 3) {
      for (mpq_class& entry : a[i]) entry /= 1 + i;
    }
    FactoredMatrix factored =
        FactoredMatrix::Create(FromRows(a), {.threads = 2}).value();
    size_t refused = 0;
    for (int turn = 0; turn < 25; ++turn) {
      const Rows b = test::RandomDense(kSize, 1 + turn % 2, 5, random);
      ExpectSolves(a, factored.Solve(FromRows(b)), b);
      ExpectSolves(test::Transpose(a), factored.SolveTransposed(FromRows(b)),
                   b);
      const size_t column = random.Below(kSize);
      Rows values = test::RandomDense(kSize, 1, 5, random), changed = a;
      for (size_t i = 0; i < kSize; ++i) {
        if (random.Below(3) != 0) values[i][0] = 0;
        if (turn % 8 == 7)
          values[i][0] =
              a[i][(column + 1) % kSize] - a[i][(column + 2) % kSize];
        changed[i][column] = values[i][0] /= 1 + turn % 3;
      }
      const absl::Status status =
          factored.ReplaceColumn(column, FromRows(values));
      ASSERT_EQ(status.ok(), test::GaussDeterminant(changed) != 0) << status;
      if (status.ok()) a = changed;
      refused += absl::IsFailedPrecondition(status);
    }
    EXPECT_EQ(test::ToRows(factored.matrix()), a);
    EXPECT_GE(refused, 3U);
    EXPECT_LE(factored.factorizations(), 1U);
    EXPECT_TRUE(per_row < 6 || factored.factorizations() == 1);
  }
}

TEST(FactoredMatrixTest, RefusesBadArguments) {
  EXPECT_TRUE(absl::IsInvalidArgument(
      FactoredMatrix::Create(FromRows({{1, 2}})).status()));
  EXPECT_TRUE(absl::IsFailedPrecondition(
      FactoredMatrix::Create(FromRows({{1, 2}, {2, 4}})).status()));
  FactoredMatrix one = FactoredMatrix::Create(FromRows({{1}})).value();
  EXPECT_TRUE(
      absl::IsInvalidArgument(one.Solve(FromRows({{1}, {2}})).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(one.ReplaceColumn(1, FromRows({{1}}))));
  EXPECT_TRUE(
      absl::IsInvalidArgument(one.ReplaceColumn(0, FromRows({{1, 2}}))));
}

}  // namespace
}  // namespace lacuna
