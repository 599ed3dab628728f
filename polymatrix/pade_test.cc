#include "lacuna/polymatrix/pade.h"

#include <gtest/gtest.h>

#include <vector>

#include "lacuna/polymatrix/rational_function_field.h"

namespace lacuna::internal {
namespace {

using Polynomial = Vector<PrimeField>;

TEST(PadeTest, RecoversPlantedFractionsFromSeriesAndFromValues) {
  Random random(1);
  ThreadPool pool(1);
  for (const uint64_t p : {1'000'003UL, (1UL << 61) - 1}) {
    const PrimeField field = *PrimeField::Create(p);
    for (const size_t degree : {1, 2, 9, 40}) {
      // The modulus is x^m, or has m roots. A residue is planted with N = D F.
      for (const bool series : {true, false}) {
        Polynomial denominator = RandomNonzeros(field, degree + 1, random);
        denominator.back() = 1;
        const size_t length = degree + 3;
        const auto sample = [&](size_t terms,
                                const std::vector<Polynomial>& numerators) {
          Polynomial modulus = {1};
          for (size_t k = 0; k < terms; ++k)
            modulus =
                PolynomialProduct(field, modulus, {series ? 0 : k + 1, 1});
          const auto inverse =
              FractionByEuclid(field, modulus, denominator,
                               [](size_t, size_t own) { return own == 1; });
          std::vector<Polynomial> residues;
          for (const Polynomial& f : numerators) {
            residues.push_back(PolynomialProduct(
                field, Times(field, field.Inverse(inverse->numerator[0]), f),
                inverse->denominator));
            Divide(field, residues.back(), modulus);
          }
          return std::pair(modulus, residues);
        };
        std::vector<Polynomial> numerators(4);
        for (Polynomial& f : numerators)
          f = RandomNonzeros(field, length, random);

        const auto [enough, alone] = sample(length + degree + 3, numerators);
        const auto fraction = ConfirmedFraction(field, enough, alone[0], 3);
        ASSERT_TRUE(fraction);
        EXPECT_EQ(fraction->numerator, numerators[0]);
        EXPECT_EQ(fraction->denominator, denominator);
        EXPECT_FALSE(ConfirmedFraction(field, enough, alone[0], 4));

        const auto [fewer, together] =
            sample(length + degree / 4 + 2, numerators);
        EXPECT_EQ(
            SharedDenominator(field, fewer, together, length, degree, pool),
            denominator);
        if (degree < 9) continue;
        EXPECT_FALSE(SharedDenominator(
            field, fewer, std::vector(4, together[0]), length, degree, pool));
      }
    }
  }
}

mpq_class At(const RationalFunction& f, const mpq_class& x) {
  mpq_class parts[2];
  for (const int k : {0, 1}) {
    const auto& polynomial = k == 0 ? f.numerator() : f.denominator();
    for (size_t i = polynomial.size(); i-- > 0;)
      parts[k] = parts[k] * x + polynomial[i];
  }
  return parts[0] / parts[1];
}

TEST(RationalFunctionFieldTest, ArithmeticCommutesWithEvaluation) {
  const RationalFunctionField field;
  Random random(2);
  const mpq_class x(1009, 31);
  const auto draw = [&] {
    return *field.Fraction(
        {random.Between(-4, 4), random.Between(-4, 4), random.Between(0, 2)},
        {random.Between(1, 4), random.Between(-2, 2)});
  };
  for (int round = 0; round < 300; ++round) {
    const RationalFunction a = draw(), b = draw();
    EXPECT_EQ(At(field.Add(a, field.Negate(b)), x), At(a, x) - At(b, x));
    EXPECT_EQ(At(field.Multiply(a, b), x), At(a, x) * At(b, x));
    // Only lowest terms make these equal.
    EXPECT_EQ(field.Add(field.Add(a, b), field.Negate(b)), a);
    if (b.is_zero()) continue;
    EXPECT_EQ(field.Multiply(field.Multiply(a, b), field.Inverse(b)), a);
  }
}

TEST(RationalFunctionFieldTest, PrintsLowestTerms) {
  const RationalFunctionField q;
  const auto text = [&](const std::vector<mpz_class>& f,
                        const std::vector<mpz_class>& g) {
    return q.Fraction(f, g)->ToString("s");
  };
  EXPECT_EQ(text({2, 0, -2}, {-4, -4}), "(s-1)/2");
  EXPECT_EQ(text({-3}, {0, 0, 1}), "-3/s^2");
  EXPECT_EQ(text({0, -1}, {0, 0, 2}), "-1/(2*s)");
  EXPECT_EQ(text({1, 0, -1}, {1}), "-s^2+1");
  EXPECT_EQ(text({0}, {1, 1}), "0");
  EXPECT_EQ(RationalFunctionField::Modulo(5)
                ->Fraction({-1, 0, 1}, {2, 2, 0, 5})
                ->ToString("s"),
            "3*s+2");
  EXPECT_FALSE(RationalFunctionField::Modulo(5)->Fraction({1}, {10}).ok());
  EXPECT_FALSE(RationalFunctionField::Modulo(6).ok());
  EXPECT_EQ(RationalFunctionField::Modulo(2)->cardinality(), mpz_class(1)
                                                                 << 62);
}

}  // namespace

}  // namespace lacuna::internal
