#include "lacuna/invariants/polynomials.h"

#include <gtest/gtest.h>

#include "lacuna/blackbox/test_matrices.h"

namespace lacuna {
namespace {

using test::Rows;
using Coefficients = std::vector<mpq_class>;

Coefficients Minimal(const Rows& a, const InvariantOptions& options = {}) {
  return MinimalPolynomial(test::FromRows(a), options).value().value;
}
Coefficients Characteristic(const Rows& a,
                            const InvariantOptions& options = {}) {
  return CharacteristicPolynomial(test::FromRows(a), options).value();
}

// The oracle: the Faddeev-LeVerrier recurrence, on traces.
Coefficients ByTraces(const Rows& a) {
  const size_t n = a.size();
  Coefficients f(n + 1);
  f[n] = 1;
  Rows m(n, Coefficients(n));
  for (size_t k = 1; k <= n; ++k) {
    for (size_t i = 0; i < n; ++i) m[i][i] += f[n - k + 1];
    m = test::Product(a, m);
    for (size_t i = 0; i < n; ++i) f[n - k] -= m[i][i] / k;
  }
  return f;
}

TEST(PolynomialsTest, MatchTheOracleOverTheRationalsAndModuloPrimes) {
  Random random(1);
  for (int trial = 0; trial < 40; ++trial) {
    SCOPED_TRACE(trial);
    const size_t n = random.Below(9);
    Rows a = test::RandomSparse(n, 3, trial % 4 == 0 ? 90 : 9, random);
    if (n > 0 && trial % 2 == 1) a[0][n - 1] += mpq_class(1, 35);
    // Twice the same block has the same minimal polynomial.
    Rows twice(2 * n, Coefficients(2 * n));
    for (size_t i = 0; i < 2 * n; ++i)
      std::copy_n(a[i % n].begin(), n, twice[i].begin() + i / n * n);
    const InvariantOptions options{
        .prove = trial % 3 == 0, .threads = 2, .seed = random.Next()};
    ASSERT_EQ(Minimal(twice, options), ByTraces(a));
    const Coefficients expected = ByTraces(twice);
    ASSERT_EQ(Characteristic(twice, options), expected);
    for (const char* text :
         {"2", "3", "65521", "170141183460469231731687303715884105727"}) {
      const mpz_class p(text);
      const Coefficients got = Characteristic(twice, {.modulus = p});
      ASSERT_EQ(got.size(), expected.size());
      for (size_t i = 0; i < got.size(); ++i)
        ASSERT_EQ(mpq_class(got[i] - expected[i]).get_num() % p, 0);
    }
  }
}

TEST(PolynomialsTest, NilpotentJordanBlocks) {
  Rows a(6, Coefficients(6));
  a[0][1] = a[1][2] = a[3][4] = 1;
  for (const InvariantOptions& options :
       {InvariantOptions{}, InvariantOptions{.modulus = 2}}) {
    EXPECT_EQ(Characteristic(a, options), (Coefficients{0, 0, 0, 0, 0, 0, 1}));
    EXPECT_EQ(Minimal(a, options), (Coefficients{0, 0, 0, 1}));
  }
  EXPECT_EQ(MinimalPolynomial(test::FromRows(a))->error_bound, 0x1p-64);
  EXPECT_EQ(MinimalPolynomial(test::FromRows(a), {.prove = true})->error_bound,
            0);
}

TEST(PolynomialsTest, HugeRepeatedEigenvalue) {
  const mpq_class huge("1" + std::string(400, '0'));
  EXPECT_EQ(Minimal({{huge, 0, 0}, {0, huge, 0}, {0, 0, 1}}),
            (Coefficients{huge, -huge - 1, 1}));
}

TEST(PolynomialsTest, SurvivesMatricesBuiltAgainstItsFirstPrimes) {
  const InvariantOptions options{.seed = 5};
  const mpq_class large(mpz_class(1) << 400);
  SolveStats stats;
  ASSERT_TRUE(
      MinimalPolynomial(test::FromRows({{large, 0}, {0, 1}}), options, &stats)
          .ok());
  const std::vector<uint64_t> primes = stats.primes;
  mpq_class product = 1;
  for (size_t k = 0; k < 6; ++k) {
    product *= primes[k];  // Modulo these, the matrix is the identity.
    const auto f = MinimalPolynomial(test::FromRows({{1, product}, {0, 1}}),
                                     options, &stats)
                       .value();
    EXPECT_EQ(stats.primes[0], primes[0]);
    EXPECT_EQ(f.value, (Coefficients{1, -2, 1}));
  }
}

TEST(PolynomialsTest, RefusesBadArguments) {
  const RationalMatrix third = test::FromRows({{mpq_class(1, 3)}});
  for (const auto& status :
       {MinimalPolynomial(test::FromRows({{1, 2}})).status(),
        MinimalPolynomial(third, {.modulus = 3}).status(),
        CharacteristicPolynomial(third, {.modulus = 91}).status(),
        CharacteristicPolynomial(third, {.threads = -1}).status()}) {
    EXPECT_TRUE(absl::IsInvalidArgument(status)) << status;
  }
  EXPECT_TRUE(absl::IsResourceExhausted(
      CharacteristicPolynomial(test::FromRows({{1, 0}, {0, 1}}), {.memory = 1})
          .status()));
}

}  // namespace
}  // namespace lacuna
