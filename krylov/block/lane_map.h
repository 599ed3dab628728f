#ifndef LACUNA_KRYLOV_BLOCK_LANE_MAP_H_
#define LACUNA_KRYLOV_BLOCK_LANE_MAP_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "lacuna/blackbox/matrix_operator.h"
#include "lacuna/blackbox/operator.h"
#include "lacuna/runtime/buffer.h"

namespace lacuna::internal {

// An operator over a narrow prime field that also takes kRowLanes interleaved
// vectors at once. The output is resized to fit.
struct LaneMap {
  using Lanes = Buffer<uint32_t>;
  using Function = std::function<void(const Lanes&, Lanes&)>;

  // By the vector kernels.
  static LaneMap Of(const MatrixOperator& a);
  // One vector after another.
  static LaneMap Of(const Operator<PrimeField>& a);
  static LaneMap OfDiagonal(const PrimeField& field,
                            const std::vector<uint64_t>& entries);

  LaneMap Transposed() const { return {apply_transpose, apply}; }
  // The product of this and `right`.
  LaneMap Times(const LaneMap& right) const;

  Function apply;
  Function apply_transpose;
};

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_BLOCK_LANE_MAP_H_
