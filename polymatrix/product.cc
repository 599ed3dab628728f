#include "lacuna/polymatrix/product.h"

#include "lacuna/polymatrix/checks.h"
#include "lacuna/polymatrix/multiplier.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {

template <typename Word>
absl::StatusOr<PolyMatrix<Word>> Multiply(const PrimeField& field,
                                          const PolyMatrix<Word>& a,
                                          const PolyMatrix<Word>& b,
                                          ThreadPool& pool,
                                          ProductMethod method) {
  const bool empty = a.length() == 0 || b.length() == 0;
  return MiddleProduct(field, a, b, 0, empty ? 0 : a.length() + b.length() - 1,
                       pool, method);
}

template <typename Word>
absl::StatusOr<PolyMatrix<Word>> MiddleProduct(const PrimeField& field,
                                               const PolyMatrix<Word>& a,
                                               const PolyMatrix<Word>& b,
                                               size_t first, size_t count,
                                               ThreadPool& pool,
                                               ProductMethod method) {
  LACUNA_RETURN_IF_ERROR(CheckFactors(field, a, b));
  LACUNA_RETURN_IF_ERROR(CheckResultSize(a.rows(), b.cols(), count));
  return Multiplier<Word>(field, {a.rows(), a.cols(), b.cols()}, method)
      .Multiply(a, b, first, count, pool);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define LACUNA_INSTANTIATE(Word)                                           \
  template absl::StatusOr<PolyMatrix<Word>> Multiply(                      \
      const PrimeField&, const PolyMatrix<Word>&, const PolyMatrix<Word>&, \
      ThreadPool&, ProductMethod);                                         \
  template absl::StatusOr<PolyMatrix<Word>> MiddleProduct(                 \
      const PrimeField&, const PolyMatrix<Word>&, const PolyMatrix<Word>&, \
      size_t, size_t, ThreadPool&, ProductMethod);
// NOLINTEND(bugprone-macro-parentheses)
LACUNA_INSTANTIATE(uint32_t)
LACUNA_INSTANTIATE(uint64_t)

}  // namespace lacuna
