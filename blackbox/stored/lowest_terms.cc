#include "lacuna/blackbox/stored/lowest_terms.h"

namespace lacuna::internal {
namespace {

// Shorter denominators are reduced entry by entry.
constexpr size_t kMinSharedLimbs = 4;

size_t Limbs(const mpz_class& value) { return mpz_size(value.get_mpz_t()); }

using Numbers = std::vector<const mpz_class*>;

// Denominators that are short multiples of one number, as substitution leaves
// them.
struct Family {
  mpz_class base;
  Numbers denominators;
};

std::vector<Family> Families(Numbers denominators) {
  std::sort(denominators.begin(), denominators.end(),
            [](const mpz_class* a, const mpz_class* b) { return *a < *b; });
  std::vector<Family> families;
  // The gcd of two relatives is cheap, but that of strangers is a loss.
  int64_t credit = 8;
  for (const mpz_class* denominator : denominators) {
    const size_t least = Limbs(*denominator) - Limbs(*denominator) / 4;
    if (credit > 0 && !families.empty() &&
        Limbs(families.back().base) >= least) {
      mpz_class base = gcd(families.back().base, *denominator);
      const bool related = Limbs(base) >= least;
      credit += related ? 1 : -1;
      if (related) {
        families.back().base = std::move(base);
        families.back().denominators.push_back(denominator);
        continue;
      }
    }
    families.push_back({*denominator, {denominator}});
  }
  return families;
}

}  // namespace

mpz_class SharedPart(const mpz_class& denominator,
                     const std::vector<const mpz_class*>& numerators,
                     Context& context) {
  if (Limbs(denominator) < kMinSharedLimbs) return denominator;
  std::vector<mpz_class> products(context.pool.threads(), 1);
  const double limbs = Limbs(denominator);
  Stage stage(context.progress, nullptr, 1);
  context.pool.ForEach(
      numerators.size(), numerators.size() * limbs * limbs / 10,
      [&](size_t k, int thread) {
        if (thread == 0) stage.Report(k, numerators.size());
        products[thread] = products[thread] * *numerators[k] % denominator;
      });
  mpz_class product = 1;
  for (const mpz_class& part : products) product = product * part % denominator;
  return gcd(product, denominator);
}

LowestTerms::LowestTerms(const Solution& x, Context& context) : x_(x) {
  std::unordered_map<const mpz_class*, Numbers> groups;
  Numbers denominators;
  for (size_t c = 0; c < x.cols(); ++c) {
    for (size_t i = 0; i < x.rows(); ++i) {
      const mpz_class& denominator = x.denominator(i, c);
      if (Limbs(denominator) < kMinSharedLimbs || x.numerator(i, c) == 0)
        continue;
      Numbers& group = groups[&denominator];
      if (group.empty()) denominators.push_back(&denominator);
      group.push_back(&x.numerator(i, c));
    }
  }
  const Stage stage(context.progress, "reducing", 0.4);
  for (const Family& family : Families(std::move(denominators))) {
    Numbers numerators;
    for (const mpz_class* denominator : family.denominators) {
      const Numbers& group = groups[denominator];
      numerators.insert(numerators.end(), group.begin(), group.end());
    }
    if (numerators.size() == 1) continue;
    const Stage own(context.progress, nullptr,
                    1.0 * numerators.size() / (x.rows() * x.cols()));
    const mpz_class part = SharedPart(family.base, numerators, context);
    for (const mpz_class* denominator : family.denominators)
      parts_[denominator] = *denominator / family.base * part;
  }
}

void LowestTerms::CommonFactor(size_t row, size_t column,
                               mpz_class& factor) const {
  const mpz_class &numerator = x_.numerator(row, column),
                  &denominator = x_.denominator(row, column);
  const auto part = numerator == 0 ? parts_.end() : parts_.find(&denominator);
  factor = gcd(numerator, part != parts_.end() ? part->second : denominator);
}

}  // namespace lacuna::internal
