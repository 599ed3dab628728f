#ifndef LACUNA_KRYLOV_KRYLOV_MATRIX_H_
#define LACUNA_KRYLOV_KRYLOV_MATRIX_H_

#include <cstddef>
#include <optional>

#include "lacuna/blackbox/compose.h"
#include "lacuna/field/extension_field.h"
#include "lacuna/krylov/block/lane_map.h"
#include "lacuna/krylov/options.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// An operator, with lanes if the block forms are to run on it.
template <Field F>
struct KrylovMatrix {
  KrylovMatrix Transposed() const {
    return {Transpose(a),
            lanes ? std::optional(lanes->Transposed()) : std::nullopt};
  }
  KrylovMatrix Times(const KrylovMatrix& right) const {
    return {*Product(a, right.a),
            lanes ? std::optional(lanes->Times(*right.lanes)) : std::nullopt};
  }
  KrylovMatrix WithDiagonal(const Vector<F>& entries) const {
    KrylovMatrix diagonal{Diagonal(a.field(), entries), std::nullopt};
    if constexpr (std::same_as<F, PrimeField>) {
      if (lanes) diagonal.lanes = LaneMap::OfDiagonal(a.field(), entries);
    }
    return diagonal;
  }
  // The same, known to be symmetric.
  KrylovMatrix Symmetric() const {
    return {Operator<F>(a.field(), a.rows(),
                        [a = a](auto x, auto y) { a.Apply(x, y); }),
            lanes};
  }

  Operator<F> a;
  std::optional<LaneMap> lanes;
};

// From this size on, 32 vectors at once repay the sigma basis.
inline constexpr size_t kMinBlockedSize = 1500;
// The memory of the block forms, most of it for that basis.
inline constexpr double kBlockedRowBytes = 4500;

// Borrows `a`.
template <BlackBox A>
KrylovMatrix<FieldOf<A>> KrylovMatrixOf(const A& a, KrylovMethod method,
                                        Context& context) {
  using F = FieldOf<A>;
  typename Operator<F>::Function transposed;
  if (!lacuna::IsSymmetric(a))
    transposed = [&a](auto x, auto y) { a.ApplyTranspose(x, y); };
  KrylovMatrix<F> matrix{
      Operator<F>(
          a.field(), a.rows(), a.cols(),
          [&a, &progress = context.progress](auto x, auto y) {
            progress.Poll();
            a.Apply(x, y);
          },
          transposed),
      std::nullopt};
  if constexpr (std::same_as<F, PrimeField>) {
    if (!a.field().is_narrow() ||
        !context.memory.Allows(kBlockedRowBytes * a.rows()))
      return matrix;
    const bool asked = method == KrylovMethod::kBlockWiedemann ||
                       method == KrylovMethod::kBlockLanczos;
    if constexpr (std::same_as<A, MatrixOperator>) {
      if (asked ||
          (method == KrylovMethod::kAuto && a.rows() >= kMinBlockedSize))
        matrix.lanes = LaneMap::Of(a);
    } else if (asked) {
      matrix.lanes = LaneMap::Of(matrix.a);
    }
  }
  return matrix;
}

// The same matrix over an extension field: it acts on each coefficient.
template <Field F>
Operator<ExtensionField<F>> Extend(const Operator<F>& a,
                                   const ExtensionField<F>& field) {
  const auto function = [degree = field.degree()](const Operator<F>& box) {
    return [box, degree](auto x, auto y) {
      for (auto& entry : y) entry.resize(degree);
      Vector<F> part(x.size());
      for (size_t k = 0; k < degree; ++k) {
        for (size_t j = 0; j < x.size(); ++j)
          part[j] = k < x[j].size() ? x[j][k] : typename F::Element{};
        const Vector<F> image = Applied(box, part);
        for (size_t i = 0; i < y.size(); ++i) y[i][k] = image[i];
      }
      for (auto& entry : y) Trim(entry);
    };
  };
  return {field, a.rows(), a.cols(), function(a), function(Transpose(a))};
}

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_KRYLOV_MATRIX_H_
