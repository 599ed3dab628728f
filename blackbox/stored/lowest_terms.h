#ifndef LACUNA_BLACKBOX_STORED_LOWEST_TERMS_H_
#define LACUNA_BLACKBOX_STORED_LOWEST_TERMS_H_

#include <gmpxx.h>

#include <cstddef>
#include <unordered_map>
#include <vector>

#include "lacuna/blackbox/solution.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// A divisor of `denominator` that has all it has in common with any of the
// numerators. That is its gcd with their product, which is far cheaper than a
// gcd each, and mostly small.
mpz_class SharedPart(const mpz_class& denominator,
                     const std::vector<const mpz_class*>& numerators,
                     Context& context);

// Finds what cancels in each entry of a solution, which it borrows.
class LowestTerms {
 public:
  LowestTerms(const Solution& x, Context& context);

  // Whether it is a long denominator that, but for a short factor, several
  // entries have.
  bool IsShared(const mpz_class& denominator) const {
    return parts_.contains(&denominator);
  }
  void CommonFactor(size_t row, size_t column, mpz_class& factor) const;

 private:
  const Solution& x_;
  std::unordered_map<const mpz_class*, mpz_class> parts_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_LOWEST_TERMS_H_
