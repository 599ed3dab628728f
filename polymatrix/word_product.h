#ifndef LACUNA_POLYMATRIX_WORD_PRODUCT_H_
#define LACUNA_POLYMATRIX_WORD_PRODUCT_H_

#include "lacuna/field/prime_field.h"
#include "lacuna/polymatrix/poly_product.h"

namespace lacuna::internal {

// The product that sigma bases take modulo a word-size prime. The build picks
// its definition: see README.md.
template <typename Word>
PolyProduct<Word> WordProduct(const PrimeField& field, ProductShape shape);

}  // namespace lacuna::internal

#endif  // LACUNA_POLYMATRIX_WORD_PRODUCT_H_
