#ifndef LACUNA_BLACKBOX_STORED_LOWEST_TERMS_H_
#define LACUNA_BLACKBOX_STORED_LOWEST_TERMS_H_

#include <gmpxx.h>

#include <cstddef>
#include <unordered_map>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// A divisor of `denominator` that has all it has in common with any of the
// numerators. That is its gcd with their product, which is far cheaper than a
// gcd each, and mostly small.
mpz_class SharedPart(const mpz_class& denominator,
                     absl::Span<const mpz_srcptr> numerators, Context& context);

// Finds what cancels in each entry of a solution, which it borrows. Threads may
// share it.
class LowestTerms {
 public:
  LowestTerms(const Solution& x, Context& context);

  void CommonFactor(size_t row, size_t column, mpz_class& factor) const;

 private:
  const Solution& x_;
  // By stored denominator: a multiple of what cancels in any of its entries,
  // but for those whose factor is known, by their numerator.
  std::unordered_map<mpz_srcptr, mpz_class> bounds_;
  std::unordered_map<mpz_srcptr, mpz_class> factors_;
};

// What cancels in each entry, column after column.
std::vector<mpz_class> CommonFactors(const Solution& x, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_LOWEST_TERMS_H_
