#ifndef LACUNA_LIFTING_DIXON_H_
#define LACUNA_LIFTING_DIXON_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

struct DixonOptions {
  // Stop as soon as a solution is proved, rather than at Hadamard's bound.
  bool output_sensitive = true;
  // It changes the time taken, never the result. 0 means that the operating
  // system chooses.
  uint64_t seed = 0;
};

// Solves the integer system a x = b by Dixon's p-adic lifting around `inner`,
// which solves with `a` modulo an odd prime. The result is proved to satisfy
// the system, even if `inner` is faulty. Fails: InvalidArgument for shapes that
// disagree, an entry that is no integer, the prime 2, or a wrong answer from
// `inner`.
absl::StatusOr<Solution> DixonSolve(const RationalMatrix& a,
                                    const RationalMatrix& b, InnerSolver& inner,
                                    ThreadPool& pool,
                                    const DixonOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_LIFTING_DIXON_H_
