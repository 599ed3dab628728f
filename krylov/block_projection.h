#ifndef LACUNA_KRYLOV_BLOCK_PROJECTION_H_
#define LACUNA_KRYLOV_BLOCK_PROJECTION_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "lacuna/blackbox/black_box.h"
#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/progress.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

struct BlockProjectionOptions {
  // 0 means the best for n solves with a matrix of about 10 nonzeros a row.
  size_t block_size = 0;
  uint64_t seed = 0;
  // As in CallOptions, for the set-up.
  ProgressCallback progress = nullptr;
  uint64_t memory = 0;
};

// MakeBlockProjectionSolver, for the n x n matrix with apply(x, y): y = A x.
absl::StatusOr<std::unique_ptr<InnerSolver>> MakeBlockProjectionSolver(
    const PrimeField& field, size_t n,
    std::function<void(absl::Span<const uint64_t>, absl::Span<uint64_t>)> apply,
    ThreadPool& pool, const BlockProjectionOptions& options = {});

// A solver for the square black box `a` over a PrimeField, by sparse block
// projections. With block size s it keeps about 4 n s words, and a solve
// applies `a` 2 n / s times. The set-up applies it 2 n times. Its answers are
// always right, and it keeps `a`. Fails: InvalidArgument unless `a` is square.
// FailedPrecondition if no projection works: then `a` is singular, or p is not
// far above n^2 and another seed may do.
template <BlackBox A>
absl::StatusOr<std::unique_ptr<InnerSolver>> MakeBlockProjectionSolver(
    A a, ThreadPool& pool, const BlockProjectionOptions& options = {}) {
  if (a.rows() != a.cols()) {
    return absl::InvalidArgumentError("block projection needs a square matrix");
  }
  auto shared = std::make_shared<const A>(std::move(a));
  return MakeBlockProjectionSolver(
      shared->field(), shared->rows(),
      [shared](absl::Span<const uint64_t> x, absl::Span<uint64_t> y) {
        shared->Apply(x, y);
      },
      pool, options);
}

}  // namespace lacuna

#endif  // LACUNA_KRYLOV_BLOCK_PROJECTION_H_
