#include "lacuna/polymatrix/packed_product.h"

#include <algorithm>
#include <memory>

#include "lacuna/field/packed/limb_field.h"
#include "lacuna/polymatrix/word_product.h"

namespace lacuna::internal {
namespace {

using Narrow = PolyMatrix<uint32_t>;

template <typename To, typename From, typename Convert>
PolyMatrix<To> Converted(const PolyMatrix<From>& a, size_t length,
                         Convert convert) {
  PolyMatrix<To> result(a.rows(), a.cols(), std::min(length, a.length()));
  std::transform(a[0].data, a[result.length()].data, result.data(), convert);
  return result;
}

// A tiny field has too few points to evaluate at. So the product is taken over
// the integers, wherever one large prime holds its sums.
PolyProduct<uint8_t> ByteProduct(const PrimeField& field, ProductShape shape,
                                 double terms) {
  constexpr uint64_t kLargePrime = (1 << 30) - 35;
  const double largest = field.modulus() - 1;
  return [field, product = WordProduct<uint32_t>(
                     terms * largest * largest < kLargePrime
                         ? *PrimeField::Create(kLargePrime)
                         : field,
                     shape)](const auto& a, const auto& b, size_t first,
                             size_t count, ThreadPool& pool) {
    const auto widened = [&](const auto& factor) {
      return Converted<uint32_t>(factor, first + count, std::identity());
    };
    return Converted<uint8_t>(
        product(widened(a), widened(b), first, count, pool), count,
        [&](uint32_t sum) { return field.Reduce(sum); });
  };
}

MatrixView<uint32_t> AsMatrix(Narrow& a) {
  return {a.data(), a.length() * a.rows(), a.cols(), a.cols()};
}

PolyProduct<uint64_t> LimbProduct(const LimbField& field, ProductShape shape,
                                  double terms) {
  const auto system =
      std::make_shared<ResidueSystem>(field.modulus(), field.limbs(), terms);
  std::vector<PolyProduct<uint32_t>> products;
  for (size_t prime = 0; prime < system->size(); ++prime)
    products.push_back(WordProduct<uint32_t>(system->field(prime), shape));
  return [&field, shape, system, products](const auto& a, const auto& b,
                                           size_t first, size_t count,
                                           ThreadPool& pool) {
    Narrow left(shape.rows, shape.inner, a.length()),
        right(shape.inner, shape.cols, std::min(b.length(), first + count));
    std::vector<Narrow> results(system->size());
    std::vector<MatrixView<const uint32_t>> residues;
    for (size_t prime = 0; prime < system->size(); ++prime) {
      system->Split(Stacked(field, a), ResidueSystem::Factor::kLeft, prime,
                    AsMatrix(left), pool);
      system->Split(Stacked(field, b).Rows(0, right.length() * right.rows()),
                    ResidueSystem::Factor::kRight, prime, AsMatrix(right),
                    pool);
      results[prime] = products[prime](left, right, first, count, pool);
      residues.push_back(AsMatrix(results[prime]));
    }
    auto c = ZeroPolyMatrix<uint64_t>(field, shape.rows, shape.cols, count);
    system->Join(residues, Update::kAssign, Stacked(field, c), pool);
    return c;
  };
}

}  // namespace

template <typename Word>
PolyProduct<Word> PackedProduct(const PackedField& field, ProductShape shape,
                                size_t most_length) {
  const double terms = 1.0 * shape.inner * most_length;
  if constexpr (sizeof(Word) == 1) {
    return ByteProduct(field.words(), shape, terms);
  } else {
    if constexpr (sizeof(Word) == 8) {
      if (field.packing() == Packing::kLimbs)
        return LimbProduct(static_cast<const LimbField&>(field), shape, terms);
    }
    return WordProduct<Word>(field.words(), shape);
  }
}

template PolyProduct<uint8_t> PackedProduct(const PackedField&, ProductShape,
                                            size_t);
template PolyProduct<uint32_t> PackedProduct(const PackedField&, ProductShape,
                                             size_t);
template PolyProduct<uint64_t> PackedProduct(const PackedField&, ProductShape,
                                             size_t);

}  // namespace lacuna::internal
