#include "lacuna/ratrecon/reconstruct.h"

#include <numeric>
#include <optional>

#include "gtest/gtest.h"
#include "lacuna/ratrecon/continued_fraction.h"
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
using ContinuedFractionTest = Seeded;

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
    const FractionBounds bounds = {abs(x.get_num()), x.get_den()};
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

mpq_class NaiveConvergent(mpz_class n, mpz_class d, const mpz_class& bound) {
  mpz_class p = 1, q = 0, old_p = 0, old_q = 1, quotient;
  while (d != 0) {
    mpz_fdiv_qr(quotient.get_mpz_t(), n.get_mpz_t(), n.get_mpz_t(),
                d.get_mpz_t());
    old_p += quotient * p;
    old_q += quotient * q;
    if (old_q > bound) break;
    n.swap(d);
    p.swap(old_p);
    q.swap(old_q);
  }
  return {p, q};
}

TEST_F(ContinuedFractionTest, WarmAndColdAgreeWithTheDefinition) {
  for (int trial = 0; trial < 1500; ++trial) {
    // Tiny sizes reach the corners: exact fractions and changing integer parts.
    const int64_t size = trial < 3 ? 9000 : trial < 200 ? 200 : 4;
    mpz_class n = Bits(size) - Bits(size), d = 1 + Bits(Below(size));
    auto warm = ContinuedFraction::Create(n, d);
    ASSERT_TRUE(warm.ok());
    for (int step = 0; step < 10; ++step) {
      SCOPED_TRACE(testing::Message() << trial << " " << step);
      const int64_t shift = Below(size);
      const int64_t bits = Below(4) == 0 ? Below(BitLength(d) + size) : shift;
      const mpz_class digit = Bits(bits) - Bits(bits);
      mpz_class alpha = mpz_class(1) << shift;
      if (Below(2) == 0) {
        warm->Refine(shift, digit);
      } else {
        alpha = 1 + Bits(shift);
        ASSERT_TRUE(warm->RefineByFactor(alpha, digit).ok());
      }
      n = n * alpha + digit;
      d *= alpha;
      if (Below(5) == 0) continue;

      const mpz_class bound = Below(2) == 0 ? mpz_class(sqrt(d))
                                            : 1 + Bits(Below(BitLength(d) + 3));
      const mpq_class want = NaiveConvergent(n, d, bound);
      ASSERT_EQ(warm->Convergent(bound).value(), want);
      ASSERT_EQ(LastConvergent(n, d, bound).value(), want);
    }
  }
}

TEST_F(ContinuedFractionTest, RejectsBadArguments) {
  auto fraction = ContinuedFraction::Create(1, 3);
  for (const absl::Status& status :
       {ContinuedFraction::Create(1, 0).status(),
        fraction->RefineByFactor(0, 1), fraction->Convergent(0).status(),
        LastConvergent(1, -1, 1).status(), LastConvergent(1, 1, 0).status()}) {
    EXPECT_TRUE(absl::IsInvalidArgument(status));
  }
  EXPECT_EQ(fraction->Convergent(3).value(), mpq_class(1, 3));
}

}  // namespace
}  // namespace lacuna
