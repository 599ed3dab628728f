#ifndef LACUNA_LIFTING_PADIC_H_
#define LACUNA_LIFTING_PADIC_H_

#include <cstddef>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/elimination/fraction_vector.h"
#include "lacuna/field/random.h"
#include "lacuna/field/thread_pool.h"
#include "lacuna/lifting/lifting_task.h"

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

#endif  // LACUNA_LIFTING_PADIC_H_
