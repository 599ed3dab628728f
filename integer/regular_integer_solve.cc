#include "lacuna/integer/regular_integer_solve.h"

#include <unordered_map>
#include <utility>
#include <vector>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/integer/integer_certificate.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/planner/regular.h"
#include "lacuna/runtime/checkpoint/saved_choice.h"

namespace lacuna::internal {
namespace {

// Returns whether every entry is an integer, and then leaves them over 1.
bool MakeIntegers(FractionVector& x) {
  for (size_t i = 0; i < x.size(); ++i) {
    if (x.id(i) == FractionVector::kOne) continue;
    mpz_ptr numerator = x.numerator(i).get_mpz_t();
    if (!mpz_divisible_p(numerator, x.denominator(i).get_mpz_t())) return false;
    mpz_divexact(numerator, numerator, x.denominator(i).get_mpz_t());
    x.set_id(i, FractionVector::kOne);
  }
  return true;
}

// If w . x has the least denominator of x, then y = w / a shows it.
[[noreturn]] void Refute(const RationalMatrix& a, const RationalMatrix& b,
                         size_t column, const FractionVector& x,
                         bool needs_certificate, Context& context) {
  Indices entries;
  std::vector<mpz_class> denominators;
  // Of entries over one stored denominator, only those that need more of it
  // than the earlier ones matter.
  std::vector<bool> is_reached(x.table_size());
  std::unordered_map<FractionVector::Id, mpz_class> unused;  // Of the others.
  mpz_class common;
  for (size_t i = 0; i < x.size(); ++i) {
    if (is_reached[x.id(i)]) continue;
    const auto so_far = unused.find(x.id(i));
    const mpz_class& spare =
        so_far == unused.end() ? x.denominator(i) : so_far->second;
    if (mpz_divisible_p(x.numerator(i).get_mpz_t(), spare.get_mpz_t()))
      continue;
    common = gcd(x.numerator(i), x.denominator(i));
    entries.push_back(i);
    denominators.emplace_back(x.denominator(i) / common);
    if (common != 1) common = gcd(common, spare);
    is_reached[x.id(i)] = common == 1;
    if (common != 1) unused[x.id(i)] = common;
  }
  const CommonDenominator least =
      WeighDenominators(denominators, context.progress);
  if (!needs_certificate)
    FailForDenominator(least.value, column, b.cols(), context);
  RationalMatrix::Builder w(a.cols(), 1);
  for (const auto& [k, weight] : least.weights)
    w.Add(entries[k], 0, mpq_class(weight));
  Columns y = SolveMinor(Transposed(a), *std::move(w).Build(), context);
  FailForFractions(a, b, column, std::move(y[0]), least.value, context);
}

}  // namespace

std::optional<Columns> SolveRegularInIntegers(const RationalMatrix& a,
                                              const RationalMatrix& b,
                                              bool needs_certificate,
                                              Context& context) {
  Checkpoint* const checkpoint = context.checkpoint;
  if (a.rows() != a.cols() ||
      !SavedChoice(checkpoint, KeyOf(checkpoint, "regular"), true))
    return std::nullopt;
  Outcome<Columns> x = [&] {
    const Stage stage(context.progress, nullptr, 0.6);
    return SolveRegular(a, b, {}, context.seed, context);
  }();
  if (!x) {
    context.stats.largest_block = 0;
    return std::nullopt;
  }
  for (size_t c = 0; c < x->size(); ++c) {
    if (MakeIntegers((*x)[c])) continue;
    // The solution is then the only evidence, and gets the last check.
    if (!needs_certificate) CheckSolution(a, b, *x, context);
    Refute(a, b, c, (*x)[c], needs_certificate, context);
  }
  return *std::move(x);
}

}  // namespace lacuna::internal
