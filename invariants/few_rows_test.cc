#include "lacuna/invariants/few_rows.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "lacuna/blackbox/test_matrices.h"

namespace lacuna::internal {
namespace {

using test::Rows;

// Returns whether there was a way to find just those rows.
bool ExpectRows(const Rows& a, const mpz_class& modulus, int prime_bits,
                Random& random) {
  const size_t cols = a[0].size();
  std::vector<bool> wanted(cols);
  for (int k = 0; k < 3; ++k) wanted[random.Below(cols)] = true;
  LocalContext context(random.Next(), 2, {.prime_bits = prime_bits});
  if (modulus != 0) context->modulus = modulus;
  const auto few =
      FindFewRows(test::FromRows(a), AllIndices(cols), wanted, *context);
  if (!few) return false;
  Rows form = test::Rref(a, modulus);
  std::erase_if(form, [&](const auto& row) {
    return !wanted[std::ranges::find(row, 1) - row.begin()];
  });
  EXPECT_EQ(test::ToRows(few->matrix), form);
  return true;
}

TEST(FewRowsTest, AreRowsOfTheWholeFormWhateverThePrimes) {
  Random random(1);
  for (const mpz_class& modulus :
       std::vector<mpz_class>{0, 2, 65521, (mpz_class(1) << 89) - 1}) {
    for (int round = 0; round < (modulus == 0 ? 300 : 40); ++round) {
      const Rows a = test::AnyShape(12, modulus == 0, random);
      if (a.empty() || a[0].empty()) continue;
      EXPECT_TRUE(ExpectRows(a, modulus, round % 2 == 0 ? 0 : 2, random));
    }
  }
}

TEST(FewRowsTest, LongRowsTakeTransposedSolves) {
  Random random(2);
  size_t found = 0;
  for (int round = 0; round < 30; ++round) {
    Rows a = test::RandomDense(12, 80, 4, random);
    // A free column among the pivots, which needs its kernel vector.
    for (size_t i = 0; i < a.size() && round % 3 == 0; ++i)
      a[i][5] = a[i][1] / 3 - a[i][4];
    found += ExpectRows(a, 0, round % 2 == 0 ? 0 : 2, random);
  }
  EXPECT_GE(found, 20);
}

}  // namespace

}  // namespace lacuna::internal
