#include <gtest/gtest.h>

#include <cfenv>

#include "lacuna/field/lanes/decimal_text.h"
#include "lacuna/field/lanes/gcd_each.h"
#include "lacuna/field/lanes/lane_modulus.h"
#include "lacuna/field/lanes/lane_multiplier.h"
#include "lacuna/field/lanes/lane_radix.h"
#include "lacuna/field/lanes/product_tree.h"

namespace lacuna::internal {
namespace {

mpz_class Power(unsigned long base, size_t exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), base, exponent);
  return power;
}

std::vector<mpz_srcptr> Pointers(const std::vector<mpz_class>& numbers) {
  std::vector<mpz_srcptr> pointers;
  pointers.reserve(numbers.size());
  for (const mpz_class& number : numbers)
    pointers.push_back(number.get_mpz_t());
  return pointers;
}

// GMP is the oracle, for each instruction set.
class LanesTest : public testing::TestWithParam<const LaneKernels*> {
 protected:
  // Of up to that many bits and either sign, with long runs of equal bits too.
  mpz_class Draw(size_t bits) {
    mpz_class value = gmp_.get_z_bits(bits);
    if (random_.Below(3) == 0)
      value = (mpz_class(1) << bits) - (mpz_class(1) << random_.Below(bits));
    return random_.Below(2) == 0 ? value : mpz_class(-value);
  }

  const LaneKernels& kernels_ = *GetParam();
  gmp_randclass gmp_{gmp_randinit_default};
  Random random_{1};
};

// Each is the longest product for its digits, all of which are the largest.
TEST_P(LanesTest, ProductsAreExactAtTheErrorBound) {
  for (const int exponent : {20, 19, 18, 17}) {
    size_t bits = 100;
    while (LaneArithmetic::Binary(1.2 * bits, 1, kernels_).value().exponent() >=
           exponent)
      bits += bits / 5;
    const LaneArithmetic arithmetic =
        LaneArithmetic::Binary(bits, 1, kernels_).value();
    ASSERT_EQ(arithmetic.exponent(), exponent);
    const size_t count = arithmetic.most_digits() / 2, lanes = kernels_.lanes;
    const double largest = std::floor(kLargestDigit * arithmetic.base());
    LaneBuffer digits(2 * count * lanes), spectrum;
    // Lane 0 has one sign, and lane 1 alternates.
    for (size_t k = 0; k < count * lanes; ++k)
      digits[k] = k % lanes == 1 && k / lanes % 2 == 1 ? -largest : largest;
    const SharedSpectrum factor = arithmetic.Share(
        digits.data(), count, LaneArithmetic::PointsFor(2 * count));
    arithmetic.MultiplyShared(digits.data(), count, factor, 0, 2 * count,
                              Update::kAssign, digits.data(), spectrum);
    for (size_t k = 0; k < count; ++k) {
      ASSERT_EQ(digits[k * lanes], (k + 1) * largest * largest) << k;
      ASSERT_EQ(digits[k * lanes + 1], k % 2 == 0 ? largest * largest : 0) << k;
    }
  }
}

TEST_P(LanesTest, MultipliesByOneFactor) {
  for (const size_t bits : {100, 8100, 9000, 13'001, 26'000}) {
    const mpz_class factor = Draw(bits);
    std::vector<mpz_class> numbers = {0, 1, -1};
    while (numbers.size() < 11) numbers.push_back(Draw(bits + 7));
    const LaneMultiplier multiplier(factor, 1000, bits + 7, kernels_);
    LaneMultiplier::Scratch scratch;
    for (int round = 0; round < 2; ++round, numbers.push_back(Draw(2 * bits))) {
      std::vector<mpz_class> products = numbers;
      multiplier.Multiply(absl::MakeSpan(products), scratch);
      for (size_t k = 0; k < numbers.size(); ++k)
        ASSERT_EQ(products[k], numbers[k] * factor) << bits << " " << k;
    }
  }
}

TEST_P(LanesTest, RemaindersAreRightAndShort) {
  LaneModulus::Scratch scratch;
  for (int trial = 0; trial < 150; ++trial) {
    const size_t bits = 128 + random_.Below(trial % 10 == 0 ? 9000 : 400);
    const size_t input_bits = bits + random_.Below(2 * bits);
    const mpz_class least = mpz_class(1) << (bits - 1);
    const mpz_class modulus =
        trial % 3 == 0 ? least : mpz_class(least + abs(Draw(bits - 1)));
    const LaneArithmetic arithmetic =
        LaneArithmetic::Binary(LaneModulus::ProductBits(bits, input_bits), 1,
                               kernels_)
            .value();
    const size_t count = arithmetic.DigitsFor(input_bits);
    std::vector<mpz_class> inputs = {(mpz_class(1) << input_bits) - 1};
    while (inputs.size() < kernels_.lanes)
      inputs.emplace_back(abs(Draw(input_bits)) / modulus * modulus +
                          modulus * (inputs.size() - 1) / 8 % modulus / 2);
    if (inputs.back() >> input_bits != 0) continue;
    LaneBuffer digits;
    Buffer<uint64_t> limbs;
    arithmetic.Load(Pointers(inputs), count, arithmetic.Room(digits, count),
                    limbs);
    const LaneModulus reducer(arithmetic, modulus, count);
    std::vector<mpz_class> rests(inputs.size());
    arithmetic.Store(reducer.Reduce(digits.data(), scratch), reducer.digits(),
                     absl::MakeSpan(rests), limbs);
    for (size_t k = 0; k < rests.size(); ++k) {
      ASSERT_EQ((inputs[k] - rests[k]) % modulus, 0) << trial << " " << k;
      ASSERT_LE(100 * abs(rests[k]), 53 * modulus) << trial << " " << k;
    }
  }
}

TEST_P(LanesTest, ConvertsFromAnyBaseAtTheLargestDigits) {
  constexpr int kPieceBits = LaneRadix::kPieceBits;
  const size_t lanes = kernels_.lanes;
  for (const int64_t base : {int64_t{3}, int64_t{65521}, int64_t{2147483647},
                             int64_t{2147483659}, INT64_MAX - 24}) {
    constexpr size_t kMost = 700;
    const LaneArithmetic arithmetic =
        LaneArithmetic::Binary(kMost * std::log2(base), 1, kernels_).value();
    const LaneRadix radix(arithmetic, base, kMost);
    LaneRadix::Scratch scratch;
    for (size_t count = 1; count <= kMost; count += 1 + count / 3) {
      LaneBuffer source(count * radix.pieces() * lanes), out;
      std::vector<mpz_class> expected(lanes), got(lanes);
      for (size_t k = count * lanes; k-- > 0;) {
        const size_t lane = k % lanes;
        const int64_t digit = lane == 0 ? (count % 2 == 0 ? base : -base) / 2
                                        : random_.Between(-base / 2, base / 2);
        expected[lane] = expected[lane] * base + digit;
        double* to = &source[k / lanes * radix.pieces() * lanes + lane];
        const int64_t high = (digit + (1 << (kPieceBits - 1))) >> kPieceBits;
        to[0] = radix.pieces() == 1 ? digit : digit - (high << kPieceBits);
        if (radix.pieces() == 2) to[lanes] = high;
      }
      Buffer<uint64_t> limbs;
      arithmetic.Store(radix.Convert(source.data(), count, out, scratch),
                       radix.Digits(count), absl::MakeSpan(got), limbs);
      ASSERT_EQ(got, expected) << base << " " << count;
    }
  }
}

TEST_P(LanesTest, DecimalTextsAreGmps) {
  // The last takes four figures a digit.
  for (const size_t most : {0, 130, 2000, 9000, 400'000}) {
    const DecimalText decimal(most, kernels_);
    std::vector<mpz_class> numbers = {0, -1, INT64_MAX, INT64_MIN};
    for (size_t bits = 60; bits < 12'000; bits += 1 + bits / 6) {
      const mpz_class power = Power(10, 0.3 * bits);
      numbers.insert(numbers.end(), {Draw(bits), power, 1 - power,
                                     (power * 5 - 5) / 9, power / 2 + 1});
    }
    for (size_t k = 0; k < 2 && most > 0; ++k) numbers.push_back(Draw(most));
    DecimalText::Texts texts;
    decimal.Convert(Pointers(numbers), texts);
    for (size_t k = 0; k < numbers.size(); ++k)
      ASSERT_TRUE(texts[k] == numbers[k].get_str()) << most << " " << k;
  }
}

TEST_P(LanesTest, EachProductOfATreeIsThatOfItsNumbers) {
  LocalContext context(/*seed=*/0, /*threads=*/2);
  for (const auto& [bits, count] : {std::pair<size_t, size_t>{100, 1},
                                    {100, 50},
                                    {2600, 17},
                                    {2600, 300}}) {
    const mpz_class modulus = (mpz_class(1) << bits) + abs(Draw(bits));
    std::vector<mpz_class> below;
    while (below.size() < count)
      below.push_back(Draw(bits * random_.Between(1, 9) / 6));
    for (const ProductLevel& level :
         ProductTree(Pointers(below), modulus, *context, kernels_)) {
      std::vector<mpz_class> expected(level.products.size(), 1);
      for (size_t k = 0; k < below.size(); ++k)
        (expected.at(k / level.arity) *= below[k]) %= modulus;
      below = level.products;
      for (size_t k = 0; k < below.size(); ++k)
        ASSERT_TRUE((below[k] - expected[k]) % modulus == 0 ||
                    (below[k] + expected[k]) % modulus == 0);
    }
    EXPECT_EQ(below.size(), 1);
  }
}

TEST_P(LanesTest, GcdsAreGmps) {
  ThreadPool pool(2);
  std::vector<mpz_class> a, b;
  for (size_t k = 0; k < 600; ++k) {
    const size_t bits = 1 + random_.Below(k < 500 ? 700 : 5000);
    const mpz_class common = Draw(k % 3 == 0 ? 2 : 1 + random_.Below(bits));
    a.emplace_back(Draw(bits) * common << random_.Below(3) * 70);
    b.push_back(common);
    if (k % 7 != 0) b.back() *= Draw(k % 5 == 0 ? 3 * bits : bits);
    if (k % 50 == 0) a.back() = 0;
  }
  const std::vector<mpz_class> gcds = GcdEach(
      a.size(),
      [&](size_t k) { return IntegerPair(a[k].get_mpz_t(), b[k].get_mpz_t()); },
      pool, kernels_);
  for (size_t k = 0; k < a.size(); ++k)
    ASSERT_EQ(gcds[k], gcd(a[k], b[k])) << k;
}

TEST_P(LanesTest, TheCallersRoundingChangesNothingAndIsKept) {
  const std::vector<mpz_class> numbers = {Draw(9000), Draw(9000), Draw(8000)};
  for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
    DecimalText::Texts texts;
    std::fesetround(mode);
    DecimalText(9000, kernels_).Convert(Pointers(numbers), texts);
    EXPECT_EQ(std::fegetround(), mode);
    std::fesetround(FE_TONEAREST);
    for (size_t k = 0; k < numbers.size(); ++k)
      EXPECT_TRUE(texts[k] == numbers[k].get_str());
  }
}

INSTANTIATE_TEST_SUITE_P(EachInstructionSet, LanesTest,
                         testing::ValuesIn(SupportedLaneKernels()),
                         [](const auto& test) {
                           return std::to_string(test.param->lanes) + "Lanes";
                         });

}  // namespace
}  // namespace lacuna::internal
