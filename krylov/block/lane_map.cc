#include "lacuna/krylov/block/lane_map.h"

#include "lacuna/blackbox/compose.h"
#include "lacuna/field/kernels/vector_arithmetic.h"

namespace lacuna::internal {

LaneMap LaneMap::Of(const MatrixOperator& a) {
  const auto function = [a](bool transposed) {
    return [a, transposed](const Lanes& x, Lanes& y) {
      y.resize((transposed ? a.cols() : a.rows()) * kRowLanes);
      a.ApplyLanes(transposed, x.data(), y.data());
    };
  };
  return {function(false), function(true)};
}

LaneMap LaneMap::Of(const Operator<PrimeField>& a) {
  const auto function = [](const Operator<PrimeField>& box) {
    return [box](const Lanes& x, Lanes& y) {
      y.resize(box.rows() * kRowLanes);
      std::vector<uint64_t> one(box.cols());
      for (size_t lane = 0; lane < kRowLanes; ++lane) {
        for (size_t j = 0; j < one.size(); ++j)
          one[j] = x[j * kRowLanes + lane];
        const std::vector<uint64_t> image = Applied(box, one);
        for (size_t i = 0; i < image.size(); ++i)
          y[i * kRowLanes + lane] = image[i];
      }
    };
  };
  return {function(a), function(Transpose(a))};
}

LaneMap LaneMap::OfDiagonal(const PrimeField& field,
                            const std::vector<uint64_t>& entries) {
  const auto spread = std::make_shared<Lanes>(entries.size() * kRowLanes);
  for (size_t i = 0; i < spread->size(); ++i)
    (*spread)[i] = entries[i / kRowLanes];
  const Function scale = [arithmetic = VectorArithmetic<uint32_t>(field),
                          spread](const Lanes& x, Lanes& y) {
    y.resize(x.size());
    arithmetic.Pointwise(spread->data(), x.data(), x.size(), Update::kAssign,
                         y.data());
  };
  return {scale, scale};
}

LaneMap LaneMap::Times(const LaneMap& right) const {
  // Each copy has its own workspace, so one thread at a time may call it.
  const auto chain = [](const Function& first, const Function& second) {
    return
        [first, second, between = Lanes()](const Lanes& x, Lanes& y) mutable {
          first(x, between);
          second(between, y);
        };
  };
  return {chain(right.apply, apply),
          chain(apply_transpose, right.apply_transpose)};
}

}  // namespace lacuna::internal
