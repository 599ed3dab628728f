#include "lacuna/polymatrix/product.h"

#include <bit>

#include "absl/status/status.h"
#include "gtest/gtest.h"
#include "lacuna/polymatrix/fft_product.h"
#include "lacuna/polymatrix/fft_split.h"
#include "lacuna/polymatrix/test_oracles.h"

namespace lacuna {
namespace {

using internal::FftErrorBound;
using internal::FftSplit;
using internal::kMaxFftError;
using internal::MultiplyBySplit;

template <typename Word>
void CheckAllMethods(const PrimeField& field, const PolyMatrix<Word>& a,
                     const PolyMatrix<Word>& b, Random& random,
                     ThreadPool& pool) {
  const size_t sum = a.length() + b.length();
  const size_t length = a.length() * b.length() == 0 ? 0 : sum - 1;
  const size_t first = random.Below(sum + 2);
  const size_t count = random.Below(sum / 2 + 3);
  SCOPED_TRACE(testing::Message()
               << a.rows() << "x" << a.cols() << "x" << b.cols() << ", lengths "
               << a.length() << " and " << b.length() << ", " << count
               << " from " << first << ", p " << field.modulus());
  const auto whole = NaiveProduct(field, a, b, 0, length);
  const auto middle = NaiveProduct(field, a, b, first, count);
  for (const auto method :
       {ProductMethod::kAuto, ProductMethod::kClassical,
        ProductMethod::kKaratsuba, ProductMethod::kEvaluation}) {
    SCOPED_TRACE(static_cast<int>(method));
    EXPECT_TRUE(*Multiply(field, a, b, pool, method) == whole);
    EXPECT_TRUE(*MiddleProduct(field, a, b, first, count, pool, method) ==
                middle);
  }
  EXPECT_TRUE(*MultiplyWithFft(field, a, b, pool, random.Next()) == whole);
  if (a.rows() * a.cols() * b.cols() * length == 0) return;
  const auto width = static_cast<int>(std::bit_width(field.modulus()));
  const auto outcome =
      MultiplyBySplit(field, a, b, {(width + 12) / 13, 13}, random, pool);
  EXPECT_FALSE(outcome.fell_back);
  EXPECT_TRUE(outcome.product == whole);
}

template <typename Word>
void CheckRandomShapes(uint64_t prime) {
  const PrimeField field = *PrimeField::Create(prime);
  Random random(prime);
  ThreadPool pool;
  struct Range {
    size_t least_side, sides, lengths, trials;
  };
  for (const Range range : {Range{0, 4, 12, 40}, Range{1, 2, 300, 8},
                            Range{3, 8, 30, 8}, Range{20, 20, 5, 3}}) {
    const auto side = [&] {
      return range.least_side + random.Below(range.sides);
    };
    for (size_t trial = 0; trial < range.trials; ++trial) {
      const size_t rows = side(), inner = side(), cols = side();
      const auto a =
          Draw<Word>(field, rows, inner, random.Below(range.lengths), random);
      const auto b =
          Draw<Word>(field, inner, cols, random.Below(range.lengths), random);
      CheckAllMethods(field, a, b, random, pool);
    }
  }
  // The largest entries, as unsigned and as balanced numbers.
  for (const uint64_t entry : {prime - 1, prime / 2}) {
    PolyMatrix<Word> a(5, 5, 20);
    std::fill_n(a.data(), 5 * 5 * 20, entry);
    CheckAllMethods(field, a, a, random, pool);
  }
}

TEST(ProductTest, MatchesNaiveProduct) {
  for (const uint64_t p : kNarrowTestPrimes) CheckRandomShapes<uint32_t>(p);
  for (const uint64_t p : kWideTestPrimes) CheckRandomShapes<uint64_t>(p);
}

TEST(ProductTest, SharesWorkBetweenThreads) {
  Random random(1);
  const PrimeField field = PrimeField::WithRandomPrime(30, random);
  ThreadPool pool(3);
  for (const size_t side : {1, 9}) {
    const auto a = Draw<uint32_t>(field, side, side, 900 / side, random);
    const auto b = Draw<uint32_t>(field, side, side, 1300 / side, random);
    CheckAllMethods(field, a, b, random, pool);
  }
}

TEST(ProductTest, RejectsBadInput) {
  const PrimeField field = *PrimeField::Create(7);
  Random random(2);
  ThreadPool pool;
  const auto good = PolyMatrix<uint32_t>::Polynomial({1, 1});
  for (const absl::Status& status : {
           Multiply(field, good, PolyMatrix<uint32_t>(2, 1, 1), pool).status(),
           Multiply(field, good, PolyMatrix<uint32_t>::Polynomial({7}), pool)
               .status(),
           Multiply(*PrimeField::Create(2), good, good, pool).status(),
           MiddleProduct(field, good, good, 0, SIZE_MAX, pool).status(),
           MultiplyWithFft(field, PolyMatrix<uint32_t>(1, 2, 1), good, pool)
               .status(),
       }) {
    EXPECT_TRUE(absl::IsInvalidArgument(status)) << status;
  }
  EXPECT_TRUE(*MiddleProduct(field, good, good, SIZE_MAX, 2, pool) ==
              PolyMatrix<uint32_t>(1, 1, 2));
}

// Every digit has nearly the largest magnitude, at the greatest length that the
// bound allows. The signs are constant, alternating or random.
TEST(FftProductTest, StaysWithinTheBoundOnWorstCases) {
  struct Case {
    uint64_t prime;
    FftSplit split;
    size_t inner;
  };
  Random random(3);
  ThreadPool pool;
  for (const auto& [prime, split, inner] :
       {Case{65521, {1, 16}, 1}, Case{1073741789, {2, 15}, 1},
        Case{1073741789, {2, 15}, 64}, Case{2147483647, {2, 16}, 3},
        Case{9223372036854775783, {3, 21}, 1},
        Case{(uint64_t{1} << 60) - 93, {4, 15}, 8}}) {
    const PrimeField field = *PrimeField::Create(prime);
    size_t length = 1;
    while (FftErrorBound(split, inner, length + 1, length + 1) <=
           kMaxFftError) {
      ++length;
    }
    const uint64_t digit = (uint64_t{1} << (split.bits - 1)) - 1;
    uint64_t extreme = 0;
    for (int d = 0; d < split.digits; ++d) extreme |= digit << (d * split.bits);
    extreme = std::min(extreme, prime / 2);
    for (int signs = 0; signs < 3; ++signs) {
      SCOPED_TRACE(testing::Message() << "p " << prime << ", length " << length
                                      << ", signs " << signs);
      PolyMatrix<uint64_t> a(1, inner, length);
      for (size_t i = 0; i < inner * length; ++i) {
        const uint64_t sign = signs == 2 ? random.Next() : signs * (i / inner);
        a.data()[i] = sign % 2 == 0 ? extreme : prime - extreme;
      }
      const auto b = a.Transposed();
      const auto outcome = MultiplyBySplit(field, a, b, split, random, pool);
      EXPECT_FALSE(outcome.fell_back);
      EXPECT_LT(outcome.largest_rounding, kMaxFftError / 8);
      EXPECT_TRUE(outcome.product == *Multiply(field, a, b, pool));
    }
  }
}

TEST(FftProductTest, FallsBackWhenDigitsAreTooLarge) {
  Random random(4);
  ThreadPool pool;
  // At 24 bits the sums fit but round wrongly; at 31 they do not fit.
  for (const int bits : {24, 31}) {
    const PrimeField field = PrimeField::WithRandomPrime(bits, random);
    const auto a = Draw<uint32_t>(field, 1, 1, 600, random);
    const auto b = Draw<uint32_t>(field, 1, 1, 600, random);
    const auto outcome = MultiplyBySplit(field, a, b, {1, bits}, random, pool);
    EXPECT_TRUE(outcome.fell_back) << bits;
    EXPECT_TRUE(outcome.product == NaiveProduct(field, a, b, 0, 1199));
  }
}

}  // namespace
}  // namespace lacuna
