#include "lacuna/polymatrix/product.h"

#include "lacuna/polymatrix/checks.h"
#include "lacuna/polymatrix/multiplier.h"
#include "lacuna/runtime/call.h"

namespace lacuna {

template <typename Word>
absl::StatusOr<PolyMatrix<Word>> Multiply(const PrimeField& field,
                                          const PolyMatrix<Word>& a,
                                          const PolyMatrix<Word>& b,
                                          ThreadPool& pool,
                                          ProductMethod method,
                                          const CallOptions& options) {
  const bool empty = a.length() == 0 || b.length() == 0;
  return MiddleProduct(field, a, b, 0, empty ? 0 : a.length() + b.length() - 1,
                       pool, method, options);
}

template <typename Word>
absl::StatusOr<PolyMatrix<Word>> MiddleProduct(
    const PrimeField& field, const PolyMatrix<Word>& a,
    const PolyMatrix<Word>& b, size_t first, size_t count, ThreadPool& pool,
    ProductMethod method, const CallOptions& options) {
  LACUNA_RETURN_IF_ERROR(CheckFactors(field, a, b));
  LACUNA_RETURN_IF_ERROR(CheckResultSize(a.rows(), b.cols(), count));
  return internal::Call<PolyMatrix<Word>>(
      internal::SettingsOf(options, pool), [&](internal::Context& context) {
        context.memory.Require(ProductBytes(a, b, count), "the product");
        return Multiplier<Word>(field, {a.rows(), a.cols(), b.cols()}, method)
            .Multiply(a, b, first, count, context.pool);
      });
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define LACUNA_INSTANTIATE(Word)                                           \
  template absl::StatusOr<PolyMatrix<Word>> Multiply(                      \
      const PrimeField&, const PolyMatrix<Word>&, const PolyMatrix<Word>&, \
      ThreadPool&, ProductMethod, const CallOptions&);                     \
  template absl::StatusOr<PolyMatrix<Word>> MiddleProduct(                 \
      const PrimeField&, const PolyMatrix<Word>&, const PolyMatrix<Word>&, \
      size_t, size_t, ThreadPool&, ProductMethod, const CallOptions&);
// NOLINTEND(bugprone-macro-parentheses)
LACUNA_INSTANTIATE(uint32_t)
LACUNA_INSTANTIATE(uint64_t)

}  // namespace lacuna
