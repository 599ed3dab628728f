#ifndef LACUNA_LIFTING_PADIC_PADIC_H_
#define LACUNA_LIFTING_PADIC_PADIC_H_

#include <cstddef>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/runtime/random.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// Dixon's p-adic lifting. Returns a proved solution, and adds to `steps`.
// Requires: an inner solver for task.a, over an odd prime.
// Fails: InvalidArgument if the inner solver's answers are wrong.
absl::StatusOr<std::vector<FractionVector>> LiftPadic(const LiftingTask& task,
                                                      InnerSolver& inner,
                                                      Random& random,
                                                      ThreadPool& pool,
                                                      size_t& steps);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_PADIC_H_
