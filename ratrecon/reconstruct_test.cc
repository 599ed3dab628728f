#include "lacuna/ratrecon/reconstruct.h"

#include <cstdint>
#include <numeric>
#include <optional>

#include "gtest/gtest.h"
#include "lacuna/ratrecon/half_gcd.h"
#include "lacuna/ratrecon/words.h"

namespace lacuna {
namespace {

using ratrecon_internal::BitLength;
using ratrecon_internal::Euclid;

class Seeded : public testing::Test {
 protected:
  Seeded() { random_.seed(1); }

  mpz_class Bits(int64_t bits) { return random_.get_z_bits(bits); }
  int64_t Below(int64_t limit) {
    return mpz_class(random_.get_z_range(limit)).get_si();
  }

  // A fraction above 1 whose quotients are mostly 1, with a few of any size.
  mpq_class WithWildQuotients(int64_t bits) {
    mpz_class a = 1, b = 0;
    do {
      const int64_t kind = Below(200);
      b += a * (1 + Bits(kind == 0 ? Below(bits) : kind < 9 ? Below(70) : 0));
      a.swap(b);
    } while (BitLength(a) < bits);
    return {a, b};
  }

 private:
  gmp_randclass random_{gmp_randinit_mt};
};

using HalfGcdTest = Seeded;
using ReconstructTest = Seeded;

mpz_class Residue(const mpq_class& x, const mpz_class& modulus) {
  mpz_class r;
  EXPECT_NE(mpz_invert(r.get_mpz_t(), x.get_den_mpz_t(), modulus.get_mpz_t()),
            0);
  r *= x.get_num();
  mpz_mod(r.get_mpz_t(), r.get_mpz_t(), modulus.get_mpz_t());
  return r;
}

mpz_class PrimePowerAbove(const mpz_class& bound) {
  mpz_class power = 1;
  while (power <= bound) power *= 2147483647;
  return power;
}

TEST_F(HalfGcdTest, StopsWhereSingleStepsDo) {
  for (int trial = 0; trial < 3000; ++trial) {
    SCOPED_TRACE(trial);
    const int64_t bits = 1 + Below(trial < 24 ? 40000 : 400);
    mpz_class a = Bits(bits), b = Bits(bits);
    if (trial % 2 == 1) {
      const mpq_class x = WithWildQuotients(bits);
      a = x.get_num();
      b = x.get_den();
    }
    if (a < b) a.swap(b);
    const int64_t floor = trial % 3 == 0 ? 0 : Below(bits);
    const int64_t limit = trial % 5 == 0 ? Below(80) : Euclid::kAnyQuotient;
    Euclid slow(a, b, 2);
    while (slow.b != 0) {
      const mpz_class rest = slow.a % slow.b;
      if (BitLength(rest) <= floor || BitLength(slow.b - rest) <= floor ||
          BitLength(slow.a / slow.b) > limit) {
        break;
      }
      slow.Step();
    }

    Euclid fast(a, b, 2);
    fast.Advance(floor, limit);

    ASSERT_EQ(fast.a, slow.a);
    ASSERT_EQ(fast.b, slow.b);
    ASSERT_EQ(fast.odd, slow.odd);
    for (int i = 0; i < 4; ++i) {
      ASSERT_EQ(fast.q[i / 2][i % 2], slow.q[i / 2][i % 2]);
    }
  }
}

TEST_F(ReconstructTest, AgreesWithExhaustiveSearch) {
  for (int m = 1; m <= 50; ++m) {
    for (int max_n = 0; 2 * max_n < m; ++max_n) {
      const int max_d = max_n == 0 ? m : (m - 1) / (2 * max_n);
      for (int r = 0; r < m; ++r) {
        std::optional<mpq_class> want;
        for (int d = 1; d <= max_d; ++d) {
          for (int n = -max_n; n <= max_n; ++n) {
            if (std::gcd(n, d) == 1 && (n - d * r) % m == 0) want.emplace(n, d);
          }
        }
        const auto got = Reconstruct(r, m, {max_n, max_d});
        if (want.has_value()) {
          ASSERT_TRUE(got.ok()) << r << " mod " << m;
          ASSERT_EQ(*got, *want);
        } else {
          ASSERT_TRUE(absl::IsNotFound(got.status())) << r << " mod " << m;
        }
      }
    }
  }
}

TEST_F(ReconstructTest, RecoversPlantedFractionsOfAnyShape) {
  for (int trial = 0; trial < 1000; ++trial) {
    SCOPED_TRACE(trial);
    const int64_t size = trial < 10 ? 40000 : 300;
    mpq_class x(Bits(Below(size)), 1 + Bits(Below(size)));
    x.canonicalize();
    if (trial % 2 == 1) x = -x;
    const Bounds bounds = {abs(x.get_num()), x.get_den()};
    const mpz_class product = (bounds.numerator + 1) * bounds.denominator;

    mpz_class modulus = 2 * bounds.numerator * bounds.denominator + 1;
    if (x != 0) {
      const auto got = Reconstruct(Residue(x, modulus), modulus, bounds);
      ASSERT_TRUE(got.ok()) << got.status();
      ASSERT_EQ(*got, x);
    }

    modulus = PrimePowerAbove(product << 42);
    const auto got = ReconstructUnbounded(Residue(x, modulus), modulus, 40);
    ASSERT_TRUE(got.ok()) << got.status();
    ASSERT_EQ(*got, x);
  }
}

TEST_F(ReconstructTest, UnboundedPicksTheLargestQuotient) {
  for (int trial = 0; trial < 2000; ++trial) {
    SCOPED_TRACE(trial);
    const mpz_class modulus = 2 + Bits(Below(300));
    const mpz_class residue = 1 + Bits(300) % (modulus - 1);
    const int margin = static_cast<int>(Below(10));
    mpz_class best = (1 << margin) - 1;
    mpq_class want;
    for (Euclid e(modulus, residue, 1); e.b != 0; e.Step()) {
      if (e.a / e.b <= best || gcd(e.b, e.q[0][0]) != 1) continue;
      best = e.a / e.b;
      want = mpq_class(e.b * (e.odd ? -1 : 1), e.q[0][0]);
    }
    ASSERT_EQ(ReconstructUnbounded(residue, modulus, margin).value_or(0), want);
  }
}

TEST_F(ReconstructTest, FindsNothingInARandomResidue) {
  const mpz_class modulus = mpz_class(1) << 30000;
  const mpz_class residue = Bits(30000);
  const mpz_class bound = mpz_class(1) << 14000;
  EXPECT_TRUE(
      absl::IsNotFound(Reconstruct(residue, modulus, {bound, bound}).status()));
  EXPECT_TRUE(
      absl::IsNotFound(ReconstructUnbounded(residue, modulus, 40).status()));
}

TEST_F(ReconstructTest, RejectsBadArguments) {
  for (const auto& got :
       {Reconstruct(-1, 11, {1, 1}), Reconstruct(11, 11, {1, 1}),
        Reconstruct(1, 11, {-1, 1}), Reconstruct(1, 11, {1, 0}),
        Reconstruct(1, 12, {2, 3}), ReconstructUnbounded(0, 0, 1),
        ReconstructUnbounded(-1, 11, 1), ReconstructUnbounded(1, 11, -1)}) {
    EXPECT_TRUE(absl::IsInvalidArgument(got.status()));
  }
}

}  // namespace
}  // namespace lacuna
