#include "lacuna/io/write_solution.h"

#include <gtest/gtest.h>

#include <sstream>

#include "lacuna/blackbox/stored/lowest_terms.h"
#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/blackbox/test_matrices.h"
#include "lacuna/io/write.h"

namespace lacuna::internal {
namespace {

class WriteSolutionTest : public testing::Test {
 protected:
  mpz_class Long(int bits) {
    return abs(test::RandomInteger(bits, random_)) | mpz_class(1) << bits;
  }

  // The denominators are short multiples of the product of `factors`. An entry
  // cancels factor k with probability 1 / odds[k].
  Solution Planted(size_t rows, size_t cols,
                   const std::vector<mpz_class>& factors,
                   const std::vector<size_t>& odds) {
    mpz_class base = 720;
    for (const mpz_class& factor : factors) base *= factor;
    Columns x(cols, FractionVector(rows));
    for (FractionVector& column : x) {
      for (size_t i = 0; i < rows; ++i) {
        mpz_class numerator = random_.Between(-30, 30);
        for (size_t k = 0; k < factors.size(); ++k)
          numerator *= random_.Below(odds[k]) == 0
                           ? factors[k]
                           : Long(mpz_sizeinbase(factors[k].get_mpz_t(), 2));
        column.numerator(i) = numerator;
        const mpz_class denominator = base * random_.Between(1, 9);
        if (random_.Below(50) != 0)
          column.set_id(i, column.AddDenominator(denominator.get_mpz_t()));
      }
    }
    return Solution(SolutionStorage(rows, std::move(x)));
  }

  static std::string Text(const Solution& x, const WriteOptions& options) {
    std::ostringstream out;
    EXPECT_TRUE(WriteSolution(x, out, options).ok());
    return out.str();
  }

  template <typename Format>
  static std::string Expected(const Solution& x, Format format) {
    std::string text;
    for (size_t i = 0; i < x.rows(); ++i) {
      for (size_t c = 0; c < x.cols(); ++c)
        text += format(x.at(i, c)) + (c + 1 < x.cols() ? " " : "\n");
    }
    return text;
  }

  Random random_{1};
  ThreadPool pool_{3};
};

TEST_F(WriteSolutionTest, LongFactorsCancelWhetherTheyAreRareOrCommon) {
  const std::vector<mpz_class> factors = {Long(2600), Long(900), Long(150)};
  LocalContext context(/*seed=*/0, /*threads=*/2);
  for (const std::vector<size_t>& odds : {std::vector<size_t>{9999, 9999, 9999},
                                          {100, 9999, 9999},
                                          {3, 2, 2},
                                          {9999, 60, 5},
                                          {1, 1, 40},
                                          {1, 1, 1}}) {
    const Solution x = Planted(150, 2, factors, odds);
    size_t seen = 0;
    const std::vector<mpz_class> common = CommonFactors(x, *context);
    for (size_t c = 0; c < x.cols(); ++c) {
      for (size_t i = 0; i < x.rows(); ++i)
        ASSERT_EQ(common[seen++], gcd(x.numerator(i, c), x.denominator(i, c)))
            << odds[0] << " " << odds[1] << ", entry " << i;
    }
  }
}

TEST_F(WriteSolutionTest, TheTextIsThatOfGmpOnAnyThreadsAndInLittleMemory) {
  for (const auto& [rows, cols] : {std::pair(400, 1), {1, 300}}) {
    const Solution x = Planted(rows, cols, {Long(3000), Long(70)}, {90, 3});
    const std::string expected =
        Expected(x, [](const mpq_class& value) { return value.get_str(); });
    EXPECT_TRUE(Text(x, {.threads = 1}) == expected);
    EXPECT_TRUE(Text(x, {.pool = &pool_}) == expected);
    EXPECT_TRUE(Text(x, {.pool = &pool_, .memory = 200'000}) == expected);
  }
}

TEST_F(WriteSolutionTest, DecimalsAndTheCommonFormHoldTheSameValues) {
  const Solution x = Planted(120, 2, {Long(900)}, {20});
  for (const size_t digits : {0, 3, 700}) {
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, digits);
    const auto decimal = [&](const mpq_class& value) {
      const mpz_class rounded(abs(value) * scale + mpq_class(1, 2));
      return (value < 0 && rounded != 0 ? "-" : "") +
             mpz_class(rounded / scale).get_str() + (digits > 0 ? "." : "") +
             mpz_class(rounded % scale + scale).get_str().substr(1);
    };
    EXPECT_TRUE(Text(x, {.digits = digits}) == Expected(x, decimal)) << digits;
  }
  mpz_class least = 1;
  for (size_t k = 0; k < 2 * x.rows(); ++k)
    least = lcm(least, x.at(k / 2, k % 2).get_den());
  EXPECT_TRUE(Text(x, {.form = SolutionForm::kCommon}) ==
              "denominator " + least.get_str() + "\n" +
                  Expected(x, [&](const mpq_class& value) {
                    return mpq_class(value * least).get_str();
                  }));
}

TEST_F(WriteSolutionTest, MatricesWithLongEntriesAreWrittenAsGmpWouldToo) {
  const Solution x = Planted(90, 3, {Long(1500), Long(200)}, {3, 2});
  std::ostringstream out;
  WriteVectors(test::FromRows(test::ToRows(x)), out);
  EXPECT_TRUE(out.str() == Expected(x, [](const mpq_class& value) {
                return value.get_str();
              }));
}

// Keeps no text, and fails once it is full.
struct Disk : std::streambuf {
  std::streamsize xsputn(const char*, std::streamsize count) override {
    longest = std::max(longest, count);
    bytes += count;
    if (bytes <= room) return count;
    errno = ENOSPC;
    return 0;
  }

  std::streamsize room = INT64_MAX, bytes = 0, longest = 0;
};

TEST_F(WriteSolutionTest, TheTextComesInPiecesAndAFullDiskEndsIt) {
  const Solution x = Planted(1, 1500, {Long(3000)}, {9999});
  Disk large, small;
  small.room = 300'000;
  std::ostream to_large(&large), to_small(&small);
  EXPECT_TRUE(WriteSolution(x, to_large, {.pool = &pool_}).ok());
  EXPECT_LT(large.longest, large.bytes / 8);
  errno = 0;
  EXPECT_TRUE(WriteSolution(x, to_small, {.pool = &pool_}).ok());
  EXPECT_EQ(errno, ENOSPC);
  EXPECT_TRUE(to_small.bad());
  EXPECT_LT(small.bytes, large.bytes / 4);
}

}  // namespace
}  // namespace lacuna::internal
