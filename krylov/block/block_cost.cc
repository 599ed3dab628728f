#include "lacuna/krylov/block/block_cost.h"

#include "lacuna/field/kernels/costs.h"
#include "lacuna/krylov/block/hankel_inverse.h"

namespace lacuna::internal {
namespace {

// A product with all lanes takes this many times a product with one vector.
constexpr double kLanesFactor = 5;
// Per element of a vector: the preconditioner, the projection and a copy.
constexpr double kVectorNanoseconds = 0.5;

}  // namespace

BlockProjectionCost EstimateBlockProjection(size_t n, size_t block_size,
                                            double apply,
                                            const MachineProfile& machine,
                                            size_t columns) {
  const size_t s = block_size;
  const size_t m = (n + s - 1) / s;
  const size_t groups = (s + kRowLanes - 1) / kRowLanes;
  const double words = 4.0 * m * s * groups * kRowLanes;
  const double sequence =
      groups * (2.0 * m - 1) *
      (kLanesFactor * apply + kRowLanes * kVectorNanoseconds * n);
  const double hankel =
      words *
          std::max(
              SharedStreamNanoseconds(true, 4 * words, machine.cores, machine),
              columns * BestProductNanoseconds(true, s / 4.0, machine)) +
      3.0 * columns * m * m * s * ProductNanoseconds(true, machine);
  const double vectors = std::ceil(1.0 * columns / machine.cores);
  const double product =
      SparsePassFactor(columns, machine.cores, machine) * apply +
      kVectorNanoseconds * n *
          (vectors <= 1 ? vectors : kFewLanes * std::ceil(vectors / kFewLanes));
  return {.setup = (sequence +
                    HankelInverse<uint32_t>::SetUpNanoseconds(m, s, machine)) /
                   machine.cores,
          .step = 2 * (m - 1.0) * product + hankel / machine.cores,
          .bytes = 4 * words};
}

std::vector<size_t> CandidateBlockSizes(size_t n) {
  std::vector<size_t> sizes;
  // With fewer than 4 blocks, the evaluated form outgrows a dense inverse.
  for (size_t m = 4;; m += 1 + m / 12) {
    const size_t groups = ((n + m - 1) / m + kRowLanes - 1) / kRowLanes;
    const size_t size = std::min(n, groups * kRowLanes);
    if (sizes.empty() || sizes.back() != size) sizes.push_back(size);
    if (groups <= 1) return sizes;
  }
}

}  // namespace lacuna::internal
