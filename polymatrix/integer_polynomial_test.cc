#include "lacuna/polymatrix/integer_polynomial.h"

#include <gtest/gtest.h>

#include "lacuna/blackbox/test_matrices.h"

namespace lacuna::internal {
namespace {

IntegerPolynomial Drawn(size_t length, int bits, Random& random) {
  IntegerPolynomial f(length);
  for (mpz_class& coefficient : f) {
    // Beside a word's end, where a packed coefficient borrows from the next.
    const mpz_class extreme = (mpz_class(1) << bits) - 1;
    const mpz_class choices[] = {0, extreme, -extreme,
                                 test::RandomInteger(bits, random)};
    coefficient = choices[random.Below(4)];
  }
  f.back() = test::RandomInteger(bits, random);
  return f;
}

IntegerPolynomial Schoolbook(const IntegerPolynomial& f,
                             const IntegerPolynomial& g) {
  IntegerPolynomial product(f.size() + g.size() - 1);
  for (size_t i = 0; i < f.size(); ++i) {
    for (size_t j = 0; j < g.size(); ++j) product[i + j] += f[i] * g[j];
  }
  return product;
}

TEST(IntegerPolynomialTest, RecoversPlantedFactors) {
  Random random(1);
  ProgressMeter progress;
  for (int bits = 1; bits < 135; ++bits) {
    SCOPED_TRACE(bits);
    const IntegerPolynomial f = Drawn(2 + random.Below(20), bits, random),
                            g = Drawn(1 + random.Below(20), bits, random);
    IntegerPolynomial product = Schoolbook(f, g);
    ASSERT_EQ(Product(f, g), product);
    ASSERT_EQ(ExactQuotient(product, f), g);
    ASSERT_EQ(
        GreatestCommonDivisor(Schoolbook(f, {3, 7}), Schoolbook(f, {0, 2})),
        Primitive(f));
    ++product[0];
    ASSERT_EQ(ExactQuotient(product, f), std::nullopt);

    const IntegerPolynomial base = Drawn(2 + bits % 3, bits, random);
    IntegerPolynomial power = g;
    for (int k = 0; k < 6; ++k) power = Schoolbook(power, base);
    PolynomialPowers factors = {{base, 6}};
    ++factors[g];
    ASSERT_EQ(Product(factors, 0, progress), power);
  }
}

TEST(IntegerPolynomialTest, AQuotientMayBeFarLongerThanItsDividend) {
  ProgressMeter progress;
  // (x^50 - 1)^30 over (x - 1)^30.
  IntegerPolynomial cyclic(51);
  cyclic[0] = -1;
  cyclic[50] = 1;
  const IntegerPolynomial power = Product({{cyclic, 30}}, 0, progress);
  EXPECT_EQ(ExactQuotient(power, Product({{{-1, 1}, 30}}, 0, progress)),
            Product({{IntegerPolynomial(50, 1), 30}}, 0, progress));
  EXPECT_EQ(SquarefreePart(power), cyclic);
}

}  // namespace

}  // namespace lacuna::internal
