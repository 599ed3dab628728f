#ifndef LACUNA_LIFTING_DIXON_H_
#define LACUNA_LIFTING_DIXON_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <functional>

#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/runtime/progress.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

struct DixonOptions {
  // Stop as soon as a solution is proved, rather than at Hadamard's bound.
  bool output_sensitive = true;
  // It changes the time taken, never the result. 0 means that the operating
  // system chooses.
  uint64_t seed = 0;
  // As in CallOptions.
  ProgressCallback progress = nullptr;
  uint64_t memory = 0;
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

// A square integer matrix that is known only by its products.
struct IntegerOperator {
  size_t size = 0;
  // Sets y = A x exactly. It is called on the caller's thread: once a step and
  // column with entries below p, and for the proof with the long numerators.
  std::function<void(absl::Span<const mpz_class> x, absl::Span<mpz_class> y)>
      apply;
};

// DixonSolve with no stored matrix. MakeBlockProjectionSolver gives an `inner`
// that needs none either.
absl::StatusOr<Solution> DixonSolveOperator(const IntegerOperator& a,
                                            const RationalMatrix& b,
                                            InnerSolver& inner,
                                            ThreadPool& pool,
                                            const DixonOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_LIFTING_DIXON_H_
