#ifndef LACUNA_KRYLOV_BLOCK_BLOCK_COST_H_
#define LACUNA_KRYLOV_BLOCK_BLOCK_COST_H_

#include <cstddef>
#include <vector>

#include "lacuna/field/kernels/machine_profile.h"

namespace lacuna::internal {

// Predictions for the solver of block_solver.h on narrow words. Times are in
// nanoseconds, on the machine's cores.
struct BlockProjectionCost {
  double setup;
  double step;
  double bytes;  // The set-up briefly takes twice that.
};

// `apply` is the time of one product by the matrix. A step solves for `columns`
// vectors.
BlockProjectionCost EstimateBlockProjection(size_t n, size_t block_size,
                                            double apply,
                                            const MachineProfile& machine,
                                            size_t columns = 1);

// The block sizes worth comparing: those that fill the kernels' panels with
// little padding.
std::vector<size_t> CandidateBlockSizes(size_t n);

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_BLOCK_BLOCK_COST_H_
