#include <limits>
#include <random>

#include "gtest/gtest.h"
#include "lacuna/ratrecon/crt.h"
#include "lacuna/ratrecon/radix.h"

namespace lacuna {
namespace {

constexpr int64_t kMax = std::numeric_limits<int64_t>::max();

mpz_class Horner(const std::vector<int64_t>& digits, uint64_t base) {
  mpz_class value;
  for (size_t i = digits.size(); i-- > 0;) value = value * base + digits[i];
  return value;
}

TEST(RadixTest, AgreesWithHornersRule) {
  std::mt19937_64 random(1);
  for (const int64_t base :
       {int64_t{2}, int64_t{3}, int64_t{1048573}, int64_t{2147483647},
        int64_t{4294967291}, int64_t{1} << 62, kMax}) {
    const auto radix = Radix::Create(base, 300);
    ASSERT_TRUE(radix.ok());
    for (size_t count = 0; count < 2600; count += 1 + count / 3) {
      for (int kind = 0; kind < 5; ++kind) {
        SCOPED_TRACE(testing::Message() << base << " " << count << " " << kind);
        std::vector<int64_t> digits(count);
        for (int64_t& digit : digits) {
          const auto word = static_cast<int64_t>(random());
          const int64_t kinds[] = {word, word % base, word % 2, kMax,
                                   -kMax - 1};
          digit = kinds[kind];
        }
        const mpz_class value = Horner(digits, base);
        ASSERT_EQ(radix->FromDigits(digits), value);

        radix->ToDigits(value, absl::MakeSpan(digits));
        for (const int64_t d : digits) ASSERT_TRUE(d >= 0 && d < base);
        ASSERT_EQ((radix->FromDigits(digits) - value) % radix->Power(count), 0);
      }
    }
  }
}

TEST(RadixTest, RejectsBasesOutOfRange) {
  for (const uint64_t base : {uint64_t{0}, uint64_t{1}, uint64_t{1} << 63}) {
    EXPECT_TRUE(absl::IsInvalidArgument(Radix::Create(base, 1).status()));
  }
}

TEST(CrtTest, RecoversPlantedValues) {
  gmp_randclass random(gmp_randinit_mt);
  random.seed(1);
  for (const uint64_t start : {uint64_t{1}, ~uint64_t{0} - 100000}) {
    std::vector<uint64_t> moduli;
    mpz_class prime = start, product = 1;
    while (moduli.size() < 100) {
      const auto crt = Crt::Create(moduli);
      ASSERT_TRUE(crt.ok()) << crt.status();
      ASSERT_EQ(crt->modulus(), product);
      for (const mpz_class& value : std::vector<mpz_class>{
               0, product - 1, product / 2, random.get_z_range(product)}) {
        std::vector<uint64_t> residues(moduli.size());
        for (size_t i = 0; i < moduli.size(); ++i) {
          residues[i] = mpz_fdiv_ui(value.get_mpz_t(), moduli[i]);
        }
        ASSERT_EQ(crt->Combine(residues).value(), value);
        ASSERT_EQ(crt->CombineSigned(residues).value(),
                  2 * value > product ? value - product : value);
      }
      mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
      moduli.push_back(prime.get_ui());
      product *= prime;
    }
  }
}

TEST(CrtTest, TakesCompositeModuliAndUnreducedResidues) {
  EXPECT_EQ(Crt::Create({4, 9, 25})->Combine({899, 899, 899}).value(), 899);
}

TEST(CrtTest, RejectsBadArguments) {
  EXPECT_TRUE(absl::IsInvalidArgument(Crt::Create({3, 0}).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(Crt::Create({1}).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(Crt::Create({6, 5, 9}).status()));
  const auto crt = Crt::Create({3, 5});
  EXPECT_TRUE(absl::IsInvalidArgument(crt->Combine({1}).status()));
  EXPECT_TRUE(absl::IsInvalidArgument(crt->CombineSigned({1}).status()));
}

}  // namespace
}  // namespace lacuna
