#ifndef LACUNA_KRYLOV_KRYLOV_H_
#define LACUNA_KRYLOV_KRYLOV_H_

// Linear algebra on any BlackBox over any finite Field, in memory linear in its
// size: by Wiedemann's method, Lanczos's, or their block forms. Matrices may be
// singular, and fields as small as GF(2).
//
// All fail with InvalidArgument for a shape that does not fit, or for
// error_bits outside 1..1000.

#include <cstddef>
#include <optional>
#include <utility>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/matrix_operator.h"
#include "lacuna/blackbox/operator.h"
#include "lacuna/krylov/engine.h"
#include "lacuna/krylov/options.h"
#include "lacuna/krylov/scalar/dense_fallbacks.h"
#include "lacuna/runtime/seed.h"

namespace lacuna {
namespace internal {

// From this size on, 32 vectors at once repay the sigma basis.
inline constexpr size_t kMinBlockedSize = 1500;

// Borrows `a`.
template <BlackBox A>
Box<FieldOf<A>> MakeBox(const A& a, KrylovMethod method) {
  using F = FieldOf<A>;
  typename Operator<F>::Function transposed;
  if (!lacuna::IsSymmetric(a))
    transposed = [&a](auto x, auto y) { a.ApplyTranspose(x, y); };
  Box<F> box{Operator<F>(
                 a.field(), a.rows(), a.cols(),
                 [&a](auto x, auto y) { a.Apply(x, y); }, transposed),
             std::nullopt};
  if constexpr (std::same_as<F, PrimeField>) {
    if (!a.field().is_narrow()) return box;
    const bool asked = method == KrylovMethod::kBlockWiedemann ||
                       method == KrylovMethod::kBlockLanczos;
    if constexpr (std::same_as<A, MatrixOperator>) {
      if (asked ||
          (method == KrylovMethod::kAuto && a.rows() >= kMinBlockedSize))
        box.lanes = LaneMap::Of(a);
    } else if (asked) {
      box.lanes = LaneMap::Of(box.a);
    }
  }
  return box;
}

inline absl::Status CheckKrylovCall(bool shape_fits, const char* complaint,
                                    const KrylovOptions& options) {
  if (!shape_fits) return absl::InvalidArgumentError(complaint);
  if (options.error_bits < 1 || options.error_bits > 1000) {
    return absl::InvalidArgumentError("error_bits must be in 1..1000");
  }
  return absl::OkStatus();
}

}  // namespace internal

// Some x with a * x = b, checked.
// Fails: FailedPrecondition if there is none, which is proved too.
template <BlackBox A>
absl::StatusOr<Vector<FieldOf<A>>> KrylovSolve(
    const A& a, const Vector<FieldOf<A>>& b,
    const KrylovOptions& options = {}) {
  const absl::Status status = internal::CheckKrylovCall(
      b.size() == a.rows(), "b needs an entry for each row", options);
  if (!status.ok()) return status;
  auto x =
      internal::Engine(internal::MakeBox(a, options.method), options).Solve(b);
  if (!x) return absl::FailedPreconditionError("the system has no solution");
  return *std::move(x);
}

// Monic, with its constant first. One of full degree is always proved.
template <BlackBox A>
absl::StatusOr<Probable<Vector<FieldOf<A>>>> KrylovMinimalPolynomial(
    const A& a, const KrylovOptions& options = {}) {
  const absl::Status status = internal::CheckKrylovCall(
      a.rows() == a.cols(), "the matrix must be square", options);
  if (!status.ok()) return status;
  const auto seeded = internal::Seeded(options);
  if (!seeded.ok()) return seeded.status();
  return internal::Engine(internal::MakeBox(a, options.method), *seeded)
      .MinimalPolynomial();
}

// Always proved.
template <BlackBox A>
absl::StatusOr<typename FieldOf<A>::Element> KrylovDeterminant(
    const A& a, const KrylovOptions& options = {}) {
  const absl::Status status = internal::CheckKrylovCall(
      a.rows() == a.cols(), "the matrix must be square", options);
  if (!status.ok()) return status;
  return internal::Engine(internal::MakeBox(a, options.method), options)
      .Determinant();
}

// Never too large, so full rank is always proved. To prove a smaller one takes
// an elimination, with memory for `rank` vectors.
template <BlackBox A>
absl::StatusOr<Probable<size_t>> KrylovRank(const A& a,
                                            const KrylovOptions& options = {}) {
  const absl::Status status = internal::CheckKrylovCall(true, "", options);
  if (!status.ok()) return status;
  const auto seeded = internal::Seeded(options);
  if (!seeded.ok()) return seeded.status();
  const auto box = internal::MakeBox(a, options.method);
  const Probable<size_t> rank = internal::Engine(box, *seeded).Rank();
  if (!options.prove || rank.error_bound == 0) return rank;
  return Probable<size_t>{internal::RankByColumns(box.a)};
}

}  // namespace lacuna

#endif  // LACUNA_KRYLOV_KRYLOV_H_
