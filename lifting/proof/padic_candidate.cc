#include "lacuna/lifting/proof/padic_candidate.h"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/lifting/proof/numerators.h"
#include "lacuna/lifting/proof/proof.h"
#include "lacuna/ratrecon/reconstruct.h"

namespace lacuna::internal {
namespace {

// Sets the core's unknowns from their values times the denominator.
bool PlaceCore(const Tearing& tearing, const Candidate& candidate,
               const mpz_class& modulus, mpz_class* values, FractionVector& x) {
  const auto common =
      x.AddReducedDenominator(candidate.denominator.get_mpz_t());
  for (const uint32_t j : tearing.core_columns) {
    mpz_class& value = *values++;
    if (mpz_sizeinbase(value.get_mpz_t(), 2) <= candidate.numerator_bits) {
      x.set_id(j, common);
      x.numerator(j).swap(value);
      continue;
    }
    if (value < 0) value += modulus;
    auto fraction = ReconstructUnbounded(value, modulus, kMissingFactorMargin);
    if (!fraction.ok()) return false;
    const mpz_class denominator = fraction->get_den() * candidate.denominator;
    x.set_id(j, x.AddReducedDenominator(denominator.get_mpz_t()));
    x.numerator(j).swap(fraction->get_num());
  }
  return true;
}

}  // namespace

double BitsToProve(const LiftingTask& task, const Candidate& candidate) {
  if (!task.tearing.pivots.empty())
    return candidate.numerator_bits + kSpareBits;
  return BitsToProveBySize(task, candidate);
}

double BitsToProveBySize(const LiftingTask& task, const Candidate& candidate) {
  return kSpareBits +
         std::max(candidate.numerator_bits + task.bounds.row_sum_bits,
                  mpz_sizeinbase(candidate.denominator.get_mpz_t(), 2) +
                      task.bounds.rhs_bits);
}

std::optional<std::vector<FractionVector>> ProveCandidate(
    const LiftingTask& task, const DigitTable& table, const Radix& radix,
    const Candidate& candidate, ThreadPool& pool) {
  const Tearing& tearing = task.tearing;
  // With every unknown at hand, a proof by size saves multiplying out a x.
  const bool whole = tearing.pivots.empty();
  const double bits = BitsToProve(task, candidate);
  const double digit_bits = std::log2(radix.base());
  const size_t steps = std::min<size_t>(table.steps(), bits / digit_bits + 1);
  const mpz_class modulus = radix.Power(steps);
  const double precision = mpz_sizeinbase(modulus.get_mpz_t(), 2) - 1;
  std::vector<mpz_class> values =
      ScaleByDenominator(table, steps, radix, candidate.denominator, pool);

  std::vector<FractionVector> x(task.b.size(), FractionVector(task.a.cols));
  std::atomic<bool> proved = true;
  pool.ForEach(
      x.size(), x.size() * task.a.entries() * bits / 100, [&](size_t c, int) {
        if (!proved) return;
        if (!PlaceCore(tearing, candidate, modulus,
                       values.data() + c * tearing.core_size(), x[c])) {
          proved = false;
          return;
        }
        if (whole && ProvedBySize(task.bounds, x[c], precision) &&
            HoldsModuloCheckPrime(task.a, task.b[c], x[c], pool,
                                  task.denominators)) {
          return;
        }
        if (task.denominators != nullptr ||
            !CompleteAndCheck(task.a, tearing, task.b[c], x[c], pool))
          proved = false;
      });
  if (!proved) return std::nullopt;
  return x;
}

}  // namespace lacuna::internal
