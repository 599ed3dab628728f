#include "lacuna/lifting/lowest_terms.h"

#include <algorithm>

#include "lacuna/field/watch.h"

namespace lacuna::internal {
namespace {

// Shorter denominators are reduced entry by entry.
constexpr size_t kMinSharedLimbs = 4;

size_t Limbs(const mpz_class& value) { return mpz_size(value.get_mpz_t()); }

}  // namespace

mpz_class SharedPart(const mpz_class& denominator,
                     const std::vector<const mpz_class*>& numerators,
                     ThreadPool& pool) {
  if (Limbs(denominator) < kMinSharedLimbs) return denominator;
  std::vector<mpz_class> products(pool.threads(), 1);
  const double limbs = Limbs(denominator);
  pool.ForEach(numerators.size(), numerators.size() * limbs * limbs / 10,
               [&](size_t k, int thread) {
                 Poll();
                 products[thread] =
                     products[thread] * *numerators[k] % denominator;
               });
  mpz_class product = 1;
  for (const mpz_class& part : products) product = product * part % denominator;
  return gcd(product, denominator);
}

LowestTerms::LowestTerms(const Solution& x, ThreadPool& pool) : x_(x) {
  std::unordered_map<const mpz_class*, std::vector<const mpz_class*>> groups;
  for (size_t c = 0; c < x.cols(); ++c) {
    for (size_t i = 0; i < x.rows(); ++i) {
      if (Limbs(x.denominator(i, c)) >= kMinSharedLimbs &&
          x.numerator(i, c) != 0)
        groups[&x.denominator(i, c)].push_back(&x.numerator(i, c));
    }
  }
  // The groups are independent, so their order does not matter.
  // NOLINTNEXTLINE(bugprone-nondeterministic-pointer-iteration-order)
  for (const auto& [denominator, numerators] : groups) {
    if (numerators.size() > 1)
      parts_[denominator] = SharedPart(*denominator, numerators, pool);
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
