#ifndef LACUNA_POLYMATRIX_PACKED_PRODUCT_H_
#define LACUNA_POLYMATRIX_PACKED_PRODUCT_H_

#include "lacuna/polymatrix/poly_product.h"

namespace lacuna::internal {

// The product over any packed prime field but GF(2), by way of WordProduct. It
// borrows the field. No factor on the left is longer than `most_length`.
template <typename Word>
PolyProduct<Word> PackedProduct(const PackedField& field, ProductShape shape,
                                size_t most_length);

}  // namespace lacuna::internal

#endif  // LACUNA_POLYMATRIX_PACKED_PRODUCT_H_
