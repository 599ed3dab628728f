#ifndef LACUNA_LIFTING_NUMERIC_REFINEMENT_H_
#define LACUNA_LIFTING_NUMERIC_REFINEMENT_H_

#include <cstddef>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/lifting/numeric/numeric_system.h"
#include "lacuna/runtime/random.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// Solves by exact refinement of floating-point solves. Returns a proved
// solution, and adds to `steps`. That it is the only one is for the caller to
// prove, unless system.dominance() does.
// Fails: OutOfRange if the matrix is too ill-conditioned for doubles.
absl::StatusOr<std::vector<FractionVector>> RefineNumerically(
    const LiftingTask& task, NumericSystem& system, Random& random,
    ThreadPool& pool, size_t& steps);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_REFINEMENT_H_
