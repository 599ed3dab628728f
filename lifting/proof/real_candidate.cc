#include "lacuna/lifting/proof/real_candidate.h"

#include "lacuna/field/lanes/lane_multiplier.h"
#include "lacuna/lifting/proof/completion.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/ratrecon/continued_fraction.h"

namespace lacuna::internal {
namespace {

// Precision past the denominator's, in which a factor that it lacks shows.
constexpr int64_t kSpareBits = 100;
constexpr size_t kGroup = 8;

int64_t Bits(const mpz_class& value) {
  return mpz_sizeinbase(value.get_mpz_t(), 2);
}

// The numbers N from `first` on, in one pass over their digits from the low
// end.
void Assemble(const RealDigits& digits, size_t first,
              absl::Span<mpz_class> numbers) {
  const std::vector<int>& shifts = digits.shifts;
  Matrix<int64_t> rows(numbers.size(), shifts.size());
  digits.table.ForEachDigit(
      first, numbers.size(), shifts.size(),
      [&](size_t i, size_t step, int64_t digit) { rows(i, step) = digit; });
  for (size_t i = 0; i < numbers.size(); ++i) {
    mp_limb_t* limbs =
        mpz_limbs_write(numbers[i].get_mpz_t(), shifts.size() + 2);
    mp_size_t size = 0;
    __uint128_t pending = 0;
    int filled = 0;
    int64_t carry = 0;
    for (size_t k = shifts.size(); k-- > 0;) {
      carry += rows(i, k);
      pending |= __uint128_t{carry & ((uint64_t{1} << shifts[k]) - 1)}
                 << filled;
      carry >>= shifts[k];
      if (filled += shifts[k]; filled < 64) continue;
      limbs[size++] = static_cast<mp_limb_t>(pending);
      pending >>= 64;
      filled -= 64;
    }
    pending |= static_cast<__uint128_t>(carry) << filled;
    limbs[size++] = static_cast<mp_limb_t>(pending);
    limbs[size++] = static_cast<mp_limb_t>(pending >> 64);
    if (carry < 0) mpn_neg(limbs, limbs, size);
    mpz_limbs_finish(numbers[i].get_mpz_t(), carry < 0 ? -size : size);
  }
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
  const mpz_class one = mpz_class(1) << kept, half = one >> 1;
  const mpz_class factor_bound = mpz_class(1) << (kept - error - 4) / 2;

  FractionVector x(task.a.cols);
  std::vector<mpz_class> factors(
      count);  // Zero where the denominator is enough.
  // Most unknowns are not far above the right-hand side.
  const LaneMultiplier by_denominator(denominator, count,
                                      kept + task.bounds.rhs_bits + kSpareBits);
  struct Scratch {
    LaneMultiplier::Scratch lanes;
    mpz_class scaled[kGroup], rest;
  };
  std::vector<Scratch> scratch(context.pool.threads());
  const auto round = [&](size_t group, int thread) {
    Scratch& own = scratch[thread];
    const size_t first = group * kGroup;
    const absl::Span<mpz_class> scaled(own.scaled,
                                       std::min(kGroup, count - first));
    Assemble(digits, first, scaled);
    for (mpz_class& number : scaled) number >>= precision - kept;
    by_denominator.Multiply(scaled, own.lanes);
    for (size_t k = 0; k < scaled.size(); ++k) {
      mpz_class& numerator = x.numerator(tearing.core_columns[first + k]);
      own.rest = scaled[k] + half;
      numerator = own.rest >> kept;
      own.rest = numerator << kept;
      own.rest = scaled[k] - own.rest;
      if (Bits(own.rest) <= error) continue;
      const mpq_class part = *LastConvergent(own.rest, one, factor_bound);
      factors[first + k] = part.get_den();
      numerator = numerator * part.get_den() + part.get_num();
    }
  };
  context.pool.ForEach((count + kGroup - 1) / kGroup, count * (kept / 10.0),
                       round);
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
  if (CompleteAndCheck(task.a, tearing, b, x, context, task.wanted)) return x;
  return std::nullopt;
}

}  // namespace lacuna::internal
