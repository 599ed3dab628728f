#include <cstdint>
#include <limits>
#include <random>
#include <vector>

#include "gtest/gtest.h"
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
    for (size_t count = 0; count < 4500; count += 1 + count / 5) {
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

}  // namespace
}  // namespace lacuna
