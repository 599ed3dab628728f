#ifndef LACUNA_KRYLOV_KRYLOV_H_
#define LACUNA_KRYLOV_KRYLOV_H_

// Linear algebra on any BlackBox over any Field, in memory linear in its
// size: by Wiedemann's method, Lanczos's, or their block forms. Matrices may be
// singular, and fields as small as GF(2).
//
// All fail with InvalidArgument for a shape that does not fit, or for
// error_bits outside 1..1000; and with Cancelled or ResourceExhausted.

#include <cstddef>
#include <optional>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "lacuna/blackbox/black_box.h"
#include "lacuna/blackbox/matrix_operator.h"
#include "lacuna/blackbox/operator.h"
#include "lacuna/field/vectors.h"
#include "lacuna/krylov/krylov_call.h"
#include "lacuna/krylov/options.h"
#include "lacuna/runtime/failure.h"
#include "lacuna/runtime/probable.h"

namespace lacuna {

// Some x with a * x = b, checked.
// Fails: FailedPrecondition if there is none, which is proved too.
template <BlackBox A>
absl::StatusOr<Vector<FieldOf<A>>> KrylovSolve(
    const A& a, const Vector<FieldOf<A>>& b,
    const KrylovOptions& options = {}) {
  return internal::CallKrylov<Vector<FieldOf<A>>>(
      a, options,
      b.size() == a.rows() ? nullptr : "b needs an entry for each row",
      /*proved=*/true, [&](auto& solver) {
        auto x = solver.Solve(b);
        if (!x)
          internal::Fail(
              absl::FailedPreconditionError("the system has no solution"));
        return *std::move(x);
      });
}

// Monic, with its constant first. One of full degree is always proved.
template <BlackBox A>
absl::StatusOr<Probable<Vector<FieldOf<A>>>> KrylovMinimalPolynomial(
    const A& a, const KrylovOptions& options = {}) {
  return internal::CallKrylov<Probable<Vector<FieldOf<A>>>>(
      a, options, internal::UnlessSquare(a), /*proved=*/false,
      [](auto& solver) { return solver.MinimalPolynomial(); });
}

// Always proved.
template <BlackBox A>
absl::StatusOr<typename FieldOf<A>::Element> KrylovDeterminant(
    const A& a, const KrylovOptions& options = {}) {
  return internal::CallKrylov<typename FieldOf<A>::Element>(
      a, options, internal::UnlessSquare(a), /*proved=*/true,
      [](auto& solver) { return solver.Determinant(); });
}

// Never too large, so full rank is always proved. To prove a smaller one takes
// an elimination, with memory for `rank` vectors.
template <BlackBox A>
absl::StatusOr<Probable<size_t>> KrylovRank(const A& a,
                                            const KrylovOptions& options = {}) {
  return internal::CallKrylov<Probable<size_t>>(
      a, options, nullptr, /*proved=*/false,
      [](auto& solver) { return solver.Rank(); });
}

}  // namespace lacuna

#endif  // LACUNA_KRYLOV_KRYLOV_H_
