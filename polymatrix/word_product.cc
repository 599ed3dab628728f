#include "lacuna/polymatrix/word_product.h"

#include <functional>
#include <memory>

#include "lacuna/polymatrix/multiplier.h"

namespace lacuna::internal {

template <typename Word>
PolyProduct<Word> WordProduct(const PrimeField& field, ProductShape shape) {
  return std::bind_front(&Multiplier<Word>::Multiply,
                         std::make_shared<Multiplier<Word>>(field, shape));
}

template PolyProduct<uint32_t> WordProduct(const PrimeField&, ProductShape);
template PolyProduct<uint64_t> WordProduct(const PrimeField&, ProductShape);

}  // namespace lacuna::internal
