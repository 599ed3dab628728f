#ifndef LACUNA_LIFTING_REFINEMENT_H_
#define LACUNA_LIFTING_REFINEMENT_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/runtime/progress.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

struct RefinementOptions {
  // These two are as in DixonOptions.
  bool output_sensitive = true;
  uint64_t seed = 0;
  // And these as in CallOptions.
  ProgressCallback progress = nullptr;
  uint64_t memory = 0;
};

// Solves the square integer system a x = b by refining floating-point solves
// exactly (Wan, 2006), with no arithmetic modulo a prime. It picks among a
// dense LU, a sparse one and iteration. The result is proved to satisfy the
// system, but not to be its only solution. Fails: InvalidArgument for shapes
// that disagree, or an entry that is no integer. OutOfRange if `a` is too
// ill-conditioned for doubles, as a singular one mostly is, or has entries too
// large for them. Cancelled. ResourceExhausted.
absl::StatusOr<Solution> SolveByRefinement(
    const RationalMatrix& a, const RationalMatrix& b, ThreadPool& pool,
    const RefinementOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_LIFTING_REFINEMENT_H_
