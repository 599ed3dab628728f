#ifndef LACUNA_POLYMATRIX_PRODUCT_H_
#define LACUNA_POLYMATRIX_PRODUCT_H_

// Exact products of polynomial matrices mod p. Word is uint64_t, or uint32_t
// for a narrow field, which is many times faster.
//
// Every function fails with InvalidArgument if shapes disagree, if an entry is
// not below p, if Word is too small for the field, or if the result would pass
// 2^48 words.

#include <cstddef>

#include "absl/status/statusor.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/polymatrix/poly_matrix.h"
#include "lacuna/polymatrix/product_method.h"
#include "lacuna/runtime/call_options.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// a * b, of length a.length() + b.length() - 1, or 0 if either length is.
template <typename Word>
absl::StatusOr<PolyMatrix<Word>> Multiply(
    const PrimeField& field, const PolyMatrix<Word>& a,
    const PolyMatrix<Word>& b, ThreadPool& pool,
    ProductMethod method = ProductMethod::kAuto,
    const CallOptions& options = {});

// The `count` coefficients of a * b from x^first on.
// Cost: about that of multiplying `a` by a factor of length `count`, or less.
template <typename Word>
absl::StatusOr<PolyMatrix<Word>> MiddleProduct(
    const PrimeField& field, const PolyMatrix<Word>& a,
    const PolyMatrix<Word>& b, size_t first, size_t count, ThreadPool& pool,
    ProductMethod method = ProductMethod::kAuto,
    const CallOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_PRODUCT_H_
