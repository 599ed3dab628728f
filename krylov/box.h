#ifndef LACUNA_KRYLOV_BOX_H_
#define LACUNA_KRYLOV_BOX_H_

#include <cstddef>
#include <optional>

#include "lacuna/blackbox/compose.h"
#include "lacuna/field/extension_field.h"
#include "lacuna/krylov/block/lane_map.h"

namespace lacuna::internal {

// An operator, with lanes if the block forms are to run on it.
template <Field F>
struct Box {
  Box Transposed() const {
    return {Transpose(a),
            lanes ? std::optional(lanes->Transposed()) : std::nullopt};
  }
  Box Times(const Box& right) const {
    return {*Product(a, right.a),
            lanes ? std::optional(lanes->Times(*right.lanes)) : std::nullopt};
  }
  Box WithDiagonal(const Vector<F>& entries) const {
    Box diagonal{Diagonal(a.field(), entries), std::nullopt};
    if constexpr (std::same_as<F, PrimeField>) {
      if (lanes) diagonal.lanes = LaneMap::OfDiagonal(a.field(), entries);
    }
    return diagonal;
  }
  // The same, known to be symmetric.
  Box Symmetric() const {
    return {Operator<F>(a.field(), a.rows(),
                        [a = a](auto x, auto y) { a.Apply(x, y); }),
            lanes};
  }

  Operator<F> a;
  std::optional<LaneMap> lanes;
};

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

#endif  // LACUNA_KRYLOV_BOX_H_
