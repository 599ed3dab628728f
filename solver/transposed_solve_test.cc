#include "lacuna/solver/transposed_solve.h"

#include "gtest/gtest.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/solver/solve_call.h"
#include "lacuna/solver/solver.h"

namespace lacuna::internal {
namespace {

using test::FromRows;
using test::Rows;

void ExpectRowsOfWhole(const Rows& rows, const Rows& sides,
                       SolveOptions options) {
  const RationalMatrix a = FromRows(rows), b = FromRows(sides);
  ASSERT_TRUE(PrefersTransposedSolve(a, b, options.entries));
  const Rows some = test::ToRows(Solve(a, b, options).value());
  const std::vector<size_t> entries = std::exchange(options.entries, {});
  const Rows all = test::ToRows(Solve(a, b, options).value());
  ASSERT_EQ(some.size(), entries.size());
  for (size_t k = 0; k < entries.size(); ++k)
    EXPECT_EQ(some[k], all[entries[k]]);
}

TEST(TransposedSolveTest, GivesTheRowsOfTheWholeSolution) {
  Random random(1);
  for (int trial = 0; trial < 24; ++trial) {
    SCOPED_TRACE(trial);
    const size_t n = 2 + random.Below(30);
    Rows a = test::RandomSparse(n, 1 + trial % 6, 5, random),
         b = test::RandomDense(n, 40, 9, random);
    a[random.Below(n)][random.Below(n)] = mpq_class(1, 3);
    if (trial % 2 == 0) b[random.Below(n)][7] = mpq_class(-5, 11);
    if (trial % 3 == 0) b[0].assign(40, 0);
    for (auto& row : b) row[2] = 0;
    SolveOptions options{.entries = {random.Below(n)},
                         .threads = 1 + trial % 2,
                         .transpose = trial % 5 == 0};
    if (trial % 6 > 3) options.entries.push_back(random.Below(n));
    if (trial % 4 == 0)
      options.modulus =
          trial % 8 == 0 ? mpz_class(1'000'003) : (mpz_class(1) << 89) - 1;
    ExpectRowsOfWhole(a, b, options);
  }
}

TEST(TransposedSolveTest, LeavesSingularSystemsToTheGeneralSolver) {
  Random random(2);
  Rows a = test::RandomDense(12, 12, 5, random);
  a[3] = a[4];
  const Rows b = test::RandomDense(12, 20, 5, random);
  ExpectRowsOfWhole(a, test::Product(a, b), {.entries = {3}});
  EXPECT_EQ(Solve(FromRows(a), FromRows(b), {.entries = {3}}).status().code(),
            absl::StatusCode::kFailedPrecondition);
}

TEST(TransposedSolveTest, IsCheckedAndIsOnlyForFewRowsOfManyColumns) {
  Random random(3);
  const RationalMatrix a = FromRows(test::RandomDense(12, 12, 5, random)),
                       b = FromRows(test::RandomDense(12, 12, 5, random));
  EXPECT_EQ(SolveWithSwitches(a, b, {.entries = {1}}, {.spoil_solution = true},
                              nullptr)
                .status()
                .code(),
            absl::StatusCode::kInternal);
  EXPECT_FALSE(PrefersTransposedSolve(a, b, {}));
  EXPECT_FALSE(PrefersTransposedSolve(a, b, {0, 1, 2}));
  EXPECT_FALSE(PrefersTransposedSolve(
      a, FromRows(Rows(12, std::vector<mpq_class>(30))), {0}));
}

}  // namespace
}  // namespace lacuna::internal
