#include "lacuna/lifting/proof/matrix_fraction.h"

#include <algorithm>

#include "lacuna/elimination/fractions/bareiss.h"
#include "lacuna/lifting/proof/numerators.h"
#include "lacuna/ratrecon/continued_fraction.h"
#include "lacuna/runtime/team_messages.h"

namespace lacuna::internal {
namespace {

// The longest factor that one entry can show to be missing.
constexpr int kShownBits = 20;
// The least slack in which a missing factor shows.
constexpr size_t kMinSlackBits = kMaxMissingBits + kShownBits;

// If U lacks a factor f, an entry of N over M is near a multiple of 1 / f.
// Returns 1 if all are short, and 0 if no such factor shows.
mpz_class MissingFactor(const std::vector<mpz_class>& too_long,
                        const mpz_class& modulus) {
  mpz_class missing = 1;
  for (const mpz_class& entry : too_long)
    missing = lcm(missing,
                  LastConvergent(entry, modulus, 1 << kShownBits)->get_den());
  return missing == 1 && !too_long.empty() ? 0 : missing;
}

}  // namespace

// With U v = d e_1, the first column of N U^-1 is N v / d.
std::optional<FirstColumn> FirstColumnOfFraction(
    const PadicMatrix& x, std::vector<mpz_class> denominator, size_t slack_bits,
    ThreadPool& pool) {
  const size_t width = x.width();
  Bareiss elimination;
  elimination.Reset(width);
  for (size_t k = 0; k < denominator.size(); ++k)
    elimination.at(k / width, k % width) = denominator[k];
  if (ProgressMeter unwatched; !elimination.Factor(unwatched))
    return std::nullopt;
  std::vector<mpz_class> v(width);
  v[0] = 1;
  const mpz_class determinant = elimination.Solve(absl::MakeSpan(v));

  const TeamModuli moduli(x.members, x.steps);
  const size_t bits = mpz_sizeinbase(moduli.product.get_mpz_t(), 2) - 1;
  const size_t slack = std::max(slack_bits, kMinSlackBits);
  if (bits <= slack) return std::nullopt;
  const std::vector<Radix> radixes = RadixesOf(x.members.primes, x.steps);
  NumeratorRule rule{.tables = x.tables,
                     .steps = x.steps,
                     .radixes = radixes,
                     .factors = {},
                     .modulus = moduli.product,
                     .weights = std::move(v),
                     .most_bits = bits - slack};
  // A missing factor mostly shows in the first rows, so an attempt that fails
  // costs little.
  for (mpz_class gained = 1;;) {
    rule.factors.clear();
    for (size_t r = 0; r < radixes.size(); ++r) {
      const mpz_class weight = moduli.Weighted(gained, r);
      for (const mpz_class& entry : denominator)
        rule.factors.emplace_back(entry * weight % moduli.moduli[r] *
                                  moduli.cofactors[r]);
    }
    RowNumerators rows = NumeratorsOfRows(rule, pool);
    mpz_class missing = 1;
    for (const auto& report :
         Gather(x.members.team, {MissingFactor(rows.too_long, moduli.product)}))
      missing = lcm(missing, report[0]);
    if (missing == 1)
      return FirstColumn{determinant * gained, std::move(rows.values)};
    gained *= missing;
    if (gained == 0 || mpz_sizeinbase(gained.get_mpz_t(), 2) > kMaxMissingBits)
      return std::nullopt;
  }
}

}  // namespace lacuna::internal
