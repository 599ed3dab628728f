#ifndef LACUNA_POLYMATRIX_FFT_PRODUCT_H_
#define LACUNA_POLYMATRIX_FFT_PRODUCT_H_

// Products by FFTW. FFTW is under the GPL, and this is the only target that
// links it. Its planner is not thread-safe: calls from here take a lock, but a
// program's own calls to it must not run at the same time.

#include <cstddef>
#include <cstdint>

#include "absl/status/statusor.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/polymatrix/poly_matrix.h"
#include "lacuna/runtime/call_options.h"
#include "lacuna/runtime/random.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// The result and the failures of Multiply in product.h, but by a floating-point
// FFT where that is faster: for long polynomials in small matrices.
//
// Entries are cut into digits small enough for rounding to be exact under
// README.md's error bound. FFTW promises no bound, so the rounded product is
// also checked at a random point, and recomputed by Multiply if that fails.
// With a `seed` of 0, the operating system chooses the point.
template <typename Word>
absl::StatusOr<PolyMatrix<Word>> MultiplyWithFft(
    const PrimeField& field, const PolyMatrix<Word>& a,
    const PolyMatrix<Word>& b, ThreadPool& pool, uint64_t seed = 0,
    const CallOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_FFT_PRODUCT_H_
