#ifndef LACUNA_SOLVER_FORECAST_H_
#define LACUNA_SOLVER_FORECAST_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/method.h"
#include "lacuna/solver/options.h"

namespace lacuna {

// What a solve with one small right-hand side would do.
struct Forecast {
  // Of the block triangular form.
  size_t blocks = 0;
  size_t singletons = 0;
  size_t largest_block = 0;

  // For the largest block, as in SolveStats.
  Method method = Method::kRational;
  size_t core_size = 0;
  size_t block_size = 0;
  double determinant_bits = 0;  // A bound.

  double seconds = 0;
  // Whether the solution may well be far shorter than its bound, which the time
  // then assumes.
  bool seconds_is_upper_bound = false;
  // At most: it always assumes so.
  double bytes = 0;
  // Whether the plan fits options.memory.
  bool fits = true;
};

// It plans, and tries the solve for up to a second. If that is not enough,
// the time is the cost model's, scaled to this machine by a small solve that is
// timed. Fails: InvalidArgument as Solve does, or unless `a` is square.
// FailedPrecondition if its zeros alone make it singular.
absl::StatusOr<Forecast> ForecastSolve(const RationalMatrix& a,
                                       const SolveOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_SOLVER_FORECAST_H_
