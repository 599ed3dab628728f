#ifndef LACUNA_FIELD_LANES_PRODUCT_TREE_H_
#define LACUNA_FIELD_LANES_PRODUCT_TREE_H_

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/field/lanes/lane_kernels.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Product k is that of the numbers from k * arity on in the level below, up to
// its sign and a multiple of the modulus.
struct ProductLevel {
  size_t arity;
  std::vector<mpz_class> products;
};

// From the products of the numbers themselves, up to a level of one product.
// Requires: at least one number.
std::vector<ProductLevel> ProductTree(
    absl::Span<const mpz_srcptr> numbers, const mpz_class& modulus,
    Context& context, const LaneKernels& kernels = BestLaneKernels());

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_LANES_PRODUCT_TREE_H_
