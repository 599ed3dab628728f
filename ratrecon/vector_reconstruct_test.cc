#include "lacuna/ratrecon/vector_reconstruct.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "gtest/gtest.h"

namespace lacuna {
namespace {

constexpr uint64_t kReal = 0;  // In place of a prime.
constexpr uint64_t kPrime31 = 2147483647;
constexpr uint64_t kPrime63 = 9223372036854775783;
constexpr uint64_t kBases[] = {kReal, 2, 3, 1048573, kPrime31, kPrime63};

// Feeds planted fractions to a reconstructor, in chunks that are off by carries
// of up to `noise_bits` bits.
class Source {
 public:
  Source(uint64_t prime, std::vector<mpz_class> numerators,
         mpz_class denominator, int noise_bits = 0)
      : prime_(prime),
        rests_(std::move(numerators)),
        denominator_(std::move(denominator)),
        noise_bits_(noise_bits),
        sink_((prime == kReal
                   ? VectorReconstructor::CreateReal(rests_.size())
                   : VectorReconstructor::CreatePadic(rests_.size(), {prime}))
                  .value()) {}

  const VectorReconstructor& sink() const { return sink_; }

  // Brings the precision to at least `bits`.
  void FeedUpTo(double bits) {
    const uint64_t base = prime_ == kReal ? 2 : prime_;
    const size_t total = std::ceil(bits / std::log2(base));
    const size_t digits = total - std::exchange(known_, total);
    mpz_class power, inverse;
    mpz_ui_pow_ui(power.get_mpz_t(), base, digits);
    mpz_invert(inverse.get_mpz_t(), denominator_.get_mpz_t(),
               power.get_mpz_t());
    std::vector<mpz_class> chunks;
    for (mpz_class& rest : rests_) {
      mpz_class chunk = random_.get_z_bits(noise_bits_);
      chunk -= random_.get_z_bits(noise_bits_);
      if (prime_ == kReal) {
        chunk += rest * power / denominator_;
        rest = rest * power - chunk * denominator_;
      } else {
        chunk = chunk * power + rest * inverse % power;
        rest = (rest - chunk * denominator_) / power;
      }
      chunks.push_back(chunk);
    }
    ASSERT_TRUE(sink_.Feed(chunks, digits).ok());
  }

 private:
  uint64_t prime_;
  std::vector<mpz_class> rests_;
  mpz_class denominator_;
  int noise_bits_;
  size_t known_ = 0;
  VectorReconstructor sink_;
  gmp_randclass random_{gmp_randinit_mt};
};

class VectorReconstructTest : public testing::Test {
 protected:
  VectorReconstructTest() { random_.seed(1); }

  std::vector<mpz_class> Numerators(int count, int bits) {
    std::vector<mpz_class> numerators(count);
    for (mpz_class& n : numerators) {
      n = random_.get_z_bits(bits + 1);
      n -= mpz_class(1) << bits;
    }
    return numerators;
  }

  // Coprime to the primes in use.
  mpz_class Denominator(int bits) {
    const mpz_class x = random_.get_z_bits(bits);
    return x - x % 6 + 1;
  }

  static mpz_class Least(const std::vector<mpz_class>& numerators,
                         const mpz_class& denominator) {
    mpz_class common = denominator;
    for (const mpz_class& n : numerators) common = gcd(common, n);
    return denominator / common;
  }

 private:
  gmp_randclass random_{gmp_randinit_mt};
};

TEST_F(VectorReconstructTest, FindsPlantedDenominatorsOnTimeAndNotBefore) {
  for (const uint64_t prime : kBases) {
    for (int count = 2; count <= 8; ++count) {
      for (const int bits : {1, 40, 333, 2000}) {
        for (const int feeds : {1, 23}) {
          SCOPED_TRACE(testing::Message()
                       << prime << " " << count << " " << bits << " " << feeds);
          const auto n = Numerators(count, bits);
          const mpz_class d = Denominator(bits);
          Source source(prime, n, d, prime == kReal ? 0 : 70);
          const double needed = (1 + 1.0 / count) * bits;
          for (int i = 1; i < feeds; ++i) {
            source.FeedUpTo(std::max(needed - 64, 0.0) * i / feeds);
            ASSERT_TRUE(absl::IsNotFound(source.sink().Denominator().status()));
          }
          source.FeedUpTo(needed + 24);
          ASSERT_EQ(source.sink().Denominator().value_or(0), Least(n, d));
          source.FeedUpTo(2 * needed + 1000);
          ASSERT_TRUE(source.sink().finished());
          source.FeedUpTo(2 * needed + 2000);
          ASSERT_EQ(source.sink().Denominator().value_or(0), Least(n, d));
        }
      }
    }
  }
}

TEST_F(VectorReconstructTest, RoundingDoesNotBuildUpOverLongRuns) {
  for (const uint64_t prime : {kReal, kPrime31, uint64_t{68719476731}}) {
    const auto n = Numerators(4, 60000);
    const mpz_class d = Denominator(60000);
    Source source(prime, n, d);
    source.FeedUpTo(75024);
    EXPECT_EQ(source.sink().Denominator().value_or(0), Least(n, d)) << prime;
  }
}

TEST_F(VectorReconstructTest, ToleratesErrorsInRealApproximations) {
  for (const int noise : {1, 10, 30, 62, 150}) {
    for (const int step : {7, 30, 500, 4000}) {
      const auto n = Numerators(3, 3000);
      const mpz_class d = Denominator(3000);
      Source source(kReal, n, d, noise);
      for (int bits = step; bits < 4000; bits += step) source.FeedUpTo(bits);
      source.FeedUpTo(4024 + 3 * noise);
      EXPECT_EQ(source.sink().Denominator().value_or(0), Least(n, d))
          << noise << " " << step;
    }
  }
}

TEST_F(VectorReconstructTest, HandlesUnbalancedSizes) {
  for (const uint64_t prime : kBases) {
    for (const int excess : {-300, -100, -30, 30, 3000}) {
      const auto n = Numerators(3, 3000 + excess);
      const mpz_class d = Denominator(3000);
      Source source(prime, n, d);
      source.FeedUpTo(4024 + 2 * std::abs(excess));
      EXPECT_EQ(source.sink().Denominator().value_or(0), Least(n, d))
          << prime << " " << excess;
    }
  }
}

TEST_F(VectorReconstructTest, DegenerateFractionsFinishWithoutAWrongAnswer) {
  for (const uint64_t prime : kBases) {
    for (const int bits : {30, 3000}) {
      const auto x = Numerators(2, bits);
      const mpz_class d = Denominator(bits);
      for (const auto& n : std::vector<std::vector<mpz_class>>{
               {0, 0, 0},
               {d, -2 * d, 5 * d},
               {x[0], 0, 0},
               {x[0], x[0], x[0]},
               {x[0], x[1], 3 * x[0] - 7 * x[1] + d}}) {
        Source source(prime, n, d);
        source.FeedUpTo(20000);
        const auto got = source.sink().Denominator();
        EXPECT_TRUE(source.sink().finished());
        EXPECT_TRUE(got.ok() ? *got == Least(n, d) : bits > 400)
            << prime << " " << bits;
      }
    }
  }
}

TEST_F(VectorReconstructTest, EstimateGrowsWithCountAndPrecision) {
  const auto estimate = VectorReconstructor::EstimateNanoseconds;
  EXPECT_GT(estimate(4, 1e4), estimate(3, 1e4));
  EXPECT_GT(estimate(3, 1e5), 10 * estimate(3, 1e4));
}

TEST_F(VectorReconstructTest, RejectsBadArguments) {
  for (const auto& made :
       {VectorReconstructor::CreateReal(1), VectorReconstructor::CreateReal(9),
        VectorReconstructor::CreatePadic(1, {3}),
        VectorReconstructor::CreatePadic(3, {0}),
        VectorReconstructor::CreatePadic(3, {1}),
        VectorReconstructor::CreatePadic(3, {15}),
        VectorReconstructor::CreatePadic(3, {-uint64_t{59}}),
        VectorReconstructor::CreatePadic(3, {7, 7}),
        VectorReconstructor::CreatePadic(3, {})}) {
    EXPECT_TRUE(absl::IsInvalidArgument(made.status()));
  }
  EXPECT_TRUE(absl::IsInvalidArgument(
      VectorReconstructor::CreateReal(3)->Feed(Numerators(2, 5), 5)));
}

}  // namespace
}  // namespace lacuna
