// WordProduct in the build that links FFTW.

#include <algorithm>
#include <memory>

#include "lacuna/polymatrix/fft_split.h"
#include "lacuna/polymatrix/multiplier.h"
#include "lacuna/polymatrix/word_product.h"
#include "lacuna/runtime/failure.h"
#include "lacuna/runtime/seed.h"

namespace lacuna::internal {
namespace {

// Shorter factors never repay planning a transform.
constexpr size_t kMinLength = 64;

// The coefficients of `a` from x^first on, padded with zeros.
template <typename Word>
PolyMatrix<Word> Slice(const PolyMatrix<Word>& a, size_t first, size_t count) {
  PolyMatrix<Word> slice(a.rows(), a.cols(), count);
  if (first < a.length())
    std::copy(a[first].data, a[std::min(a.length(), first + count)].data,
              slice.data());
  return slice;
}

}  // namespace

template <typename Word>
PolyProduct<Word> WordProduct(const PrimeField& field, ProductShape shape) {
  return [field, shape,
          exact = std::make_shared<Multiplier<Word>>(field, shape)](
             const PolyMatrix<Word>& a, const PolyMatrix<Word>& b, size_t first,
             size_t count, ThreadPool& pool) {
    // Only these coefficients of b reach the ones wanted.
    const size_t end = std::min(b.length(), first + count),
                 begin =
                     std::min(end, first + 1 - std::min(first + 1, a.length())),
                 length = end - begin;
    if (std::min({a.length(), length, count}) >= kMinLength) {
      if (const auto split = SplitIfFaster(
              field, shape, a.length(), length,
              exact->Nanoseconds(a.length(), std::min(length, count)))) {
        Random random(ValueOrFail(DrawSeed()));
        return Slice(MultiplyBySplit(field, a, Slice(b, begin, length), *split,
                                     random, pool)
                         .product,
                     first - begin, count);
      }
    }
    return exact->Multiply(a, b, first, count, pool);
  };
}

template PolyProduct<uint32_t> WordProduct(const PrimeField&, ProductShape);
template PolyProduct<uint64_t> WordProduct(const PrimeField&, ProductShape);

}  // namespace lacuna::internal
