#include "lacuna/lifting/proof/completion.h"

#include <gtest/gtest.h>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/test_matrices.h"

namespace lacuna::internal {
namespace {

// The core comes in lowest terms, so that its denominators differ by short
// factors with short entries, and by long ones with long entries.
TEST(CompletionTest, FindsThePlantedUnknownsAndRejectsAWrongCore) {
  Random random(1);
  LocalContext context(/*seed=*/0, /*threads=*/3);
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    const size_t n = 5 + random.Below(60);
    const test::Rows rows =
        test::RandomSparse(n, 1 + random.Below(4), 6, random);
    const mpz_class base =
        abs(test::RandomInteger(trial % 4 * 6000 + 1, random));
    test::Rows planted = test::RandomDense(n, 1, 900, random);
    mpz_class scale = 1;
    for (auto& entry : planted) {
      const mpz_class own =
          random.Below(6) == 0
              ? abs(test::RandomInteger(trial % 3 == 0 ? 40 : 3, random))
              : mpz_class(1);
      entry[0] = random.Below(9) == 0 ? mpq_class(0) : entry[0] / (base * own);
      scale = lcm(scale, entry[0].get_den());
    }
    test::Rows scaled = rows;
    for (auto& row : scaled) {
      for (mpq_class& entry : row) entry *= scale;
    }
    std::vector<mpz_class> b;
    for (const auto& row : test::Product(scaled, planted))
      b.push_back(row[0].get_num());
    const RationalMatrix a = test::FromRows(scaled);
    const Tearing tearing = Tear(Numerators(a));
    FractionVector core(n);
    for (const uint32_t j : tearing.core_columns) core.Set(j, planted[j][0]);

    for (const Indices& wanted : {Indices{}, Indices{1, 3}}) {
      FractionVector x = core;
      ASSERT_TRUE(
          CompleteAndCheck(Numerators(a), tearing, b, x, *context, wanted));
      for (size_t j = 0; j < n; ++j) {
        const bool kept = wanted.empty() || j == 1 || j == 3;
        EXPECT_EQ(mpq_class(x.numerator(j)) / x.denominator(j),
                  kept ? planted[j][0] : 0)
            << j;
      }
    }
    if (tearing.core_rows.empty()) continue;
    ++b[tearing.core_rows[random.Below(tearing.core_size())]];
    EXPECT_FALSE(CompleteAndCheck(Numerators(a), tearing, b, core, *context));
  }
}

}  // namespace
}  // namespace lacuna::internal
