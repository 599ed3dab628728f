
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <bit>

#include "lacuna/field/montgomery.h"

namespace lacuna {
namespace {

TEST(IsPrimeTest, AgreesWithGmp) {
  std::vector<uint64_t> numbers = {3215031751, 4759123141, 3825123056546413051,
                                   18446744073709551557U, ~uint64_t{0}};
  Random random(1);
  for (uint64_t i = 0; i < 5000; ++i) {
    numbers.push_back(i);
    numbers.push_back((uint64_t{1} << 32) - i);
    numbers.push_back(random.Next() >> (i % 50) | 1);
  }
  for (const uint64_t n : numbers) {
    EXPECT_EQ(IsPrime(n), mpz_probab_prime_p(mpz_class(n).get_mpz_t(), 25) != 0)
        << n;
  }
}

TEST(PrimeFieldTest, RefusesOtherModuli) {
  for (const uint64_t n : {0UL, 1UL, 91UL, 18446744073709551557UL}) {
    EXPECT_TRUE(absl::IsInvalidArgument(PrimeField::Create(n).status())) << n;
  }
}

TEST(PrimeFieldTest, MatchesWideIntegerArithmeticAtEverySize) {
  Random random(2);
  for (int bits = 1; bits <= 63; ++bits) {
    const PrimeField field = bits == 1
                                 ? *PrimeField::Create(2)
                                 : PrimeField::WithRandomPrime(bits, random);
    const uint64_t p = field.modulus();
    SCOPED_TRACE(p);
    ASSERT_EQ(std::bit_width(p), std::max(bits, 2));
    for (int trial = 0; trial < 200; ++trial) {
      const uint64_t a = trial < 2 ? p - 1 : field.RandomElement(random);
      const uint64_t b = trial < 1 ? p - 1 : field.RandomNonzero(random);
      const uint64_t word = trial == 0 ? ~uint64_t{0} : random.Next();
      const __uint128_t wide = __uint128_t{word} << 64 | random.Next();
      const __int128_t negative = static_cast<int64_t>(word);
      ASSERT_EQ(field.Add(a, b), (a + b) % p);
      ASSERT_EQ(field.Subtract(a, b), (a + p - b) % p);
      ASSERT_EQ(field.Negate(a), (p - a) % p);
      ASSERT_EQ(field.MultiplyAdd(a, b, a), (__uint128_t{a} * b + a) % p);
      ASSERT_EQ(field.Multiply(b, field.Inverse(b)), 1U);
      ASSERT_EQ(field.Power(a, p), a);
      ASSERT_EQ(field.Reduce(word), word % p);
      ASSERT_EQ(field.ReduceWide(wide), wide % p);
      ASSERT_EQ(field.ReduceSigned(negative), (negative % p + p) % p);
      ASSERT_EQ(field.ReduceSigned(field.Balanced(a)), a);
      if (p == 2) continue;
      const Montgomery montgomery(field);
      ASSERT_EQ(montgomery.Scale(montgomery.Reduce(wide)), wide % p);
    }
  }
}

}  // namespace
}  // namespace lacuna
