#include "lacuna/lifting/proof/real_candidate.h"

#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/lifting/proof/proof.h"
#include "lacuna/ratrecon/continued_fraction.h"

namespace lacuna::internal {
namespace {

// Precision past the denominator's, in which a factor that it lacks shows.
constexpr int64_t kSpareBits = 100;
constexpr size_t kGroup = 8;

int64_t Bits(const mpz_class& value) {
  return mpz_sizeinbase(value.get_mpz_t(), 2);
}

// The number N whose digits these are, in one pass from the low end.
mpz_class Assemble(const int64_t* digits, const std::vector<int>& shifts) {
  std::vector<mp_limb_t> limbs(shifts.size() + 1);
  size_t place = 0;
  int64_t carry = 0;
  for (size_t k = shifts.size(); k-- > 0; place += shifts[k]) {
    carry += digits[k];
    const __uint128_t field =
        __uint128_t{carry & ((uint64_t{1} << shifts[k]) - 1)} << place % 64;
    limbs[place / 64] |= static_cast<mp_limb_t>(field);
    limbs[place / 64 + 1] |= static_cast<mp_limb_t>(field >> 64);
    carry >>= shifts[k];
  }
  mpz_t view;
  return mpz_class(mpz_roinit_n(view, limbs.data(), limbs.size())) +
         (mpz_class(carry) << place);
}

}  // namespace

std::optional<FractionVector> ProveRealCandidate(
    const LiftingTask& task, const std::vector<mpz_class>& b,
    const RealDigits& digits, const Approximation& approximation,
    const mpz_class& denominator, Context& context) {
  const Tearing& tearing = task.tearing;
  const size_t count = tearing.core_size();
  const int64_t precision = approximation.precision();
  // Of d N / 2^kept, in units of 2^-kept: an estimate, which the proof checks.
  const int64_t error =
      Bits(denominator) + std::ceil(approximation.error_bits()) + 6;
  const int64_t kept = std::min<int64_t>(
      precision, error + task.bounds.row_sum_bits + kSpareBits);
  if (kept < error + 4) return std::nullopt;
  const mpz_class one = mpz_class(1) << kept;
  const mpz_class factor_bound = mpz_class(1) << (kept - error - 4) / 2;

  FractionVector x(task.a.cols);
  std::vector<mpz_class> factors(
      count);  // Zero where the denominator is enough.
  context.pool.ForRanges(
      count, count * (kept / 10.0), [&](size_t first, size_t end) {
        Matrix<int64_t> rows(kGroup, digits.shifts.size());
        for (size_t i = first; i < end; ++i) {
          const size_t row = (i - first) % kGroup;
          if (row == 0)
            digits.table.Copy(i, 0,
                              rows.view().Block(0, 0, std::min(kGroup, end - i),
                                                rows.cols()));
          const mpz_class scaled =
              (Assemble(rows.row(row), digits.shifts) >> (precision - kept)) *
              denominator;
          mpz_class& numerator = x.numerator(tearing.core_columns[i]) =
              (scaled + (one >> 1)) >> kept;
          const mpz_class rest = scaled - (numerator << kept);
          if (Bits(rest) <= error) continue;
          const mpq_class part = *LastConvergent(rest, one, factor_bound);
          factors[i] = part.get_den();
          numerator = numerator * part.get_den() + part.get_num();
        }
      });
  const auto common = x.AddReducedDenominator(denominator.get_mpz_t());
  mpz_class missing = 1;
  for (size_t i = 0; i < count; ++i) {
    if (factors[i] == 0) {
      x.set_id(tearing.core_columns[i], common);
      continue;
    }
    missing = lcm(missing, factors[i]);
    if (missing > factor_bound) return std::nullopt;
    x.set_id(tearing.core_columns[i],
             x.AddReducedDenominator(
                 mpz_class(factors[i] * denominator).get_mpz_t()));
  }

  // With y the numerators, A y - d b = A (y - d N / 2^k) - d r / 2^k is an
  // integer vector. If both terms are below 1/2, it is zero. Each |y - d N /
  // 2^k| is below 2^(error + 1 - kept), counting the bits of N left out.
  const bool small =
      tearing.pivots.empty() &&
      std::count(factors.begin(), factors.end(), 0) == std::ssize(factors) &&
      task.bounds.row_sum_bits + error + 1 - kept < -1 &&
      Bits(denominator) + approximation.residual_bits() - precision < -1;
  if (small && HoldsModuloCheckPrime(task.a, b, x, context)) return x;
  if (CompleteAndCheck(task.a, tearing, b, x, context)) return x;
  return std::nullopt;
}

}  // namespace lacuna::internal
