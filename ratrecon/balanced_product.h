#ifndef LACUNA_RATRECON_BALANCED_PRODUCT_H_
#define LACUNA_RATRECON_BALANCED_PRODUCT_H_

#include <gmpxx.h>

#include "absl/types/span.h"

namespace lacuna::internal {

// By halves, which is far faster than from left to right.
inline mpz_class BalancedProduct(absl::Span<const mpz_class> factors) {
  if (factors.size() <= 1) return factors.empty() ? 1 : factors[0];
  const size_t half = factors.size() / 2;
  return BalancedProduct(factors.first(half)) *
         BalancedProduct(factors.subspan(half));
}

}  // namespace lacuna::internal

#endif  // LACUNA_RATRECON_BALANCED_PRODUCT_H_
