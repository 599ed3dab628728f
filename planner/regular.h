#ifndef LACUNA_PLANNER_REGULAR_H_
#define LACUNA_PLANNER_REGULAR_H_

#include <cstddef>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/planner/dispatcher.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// One solution for each right-hand side.
using Columns = std::vector<FractionVector>;

// Solves a square system over the rationals, or modulo options.modulus. Only
// options.entries are sure to be set. Fails: FailedPrecondition if `a` is
// singular, which is proved.
absl::StatusOr<Columns> SolveRegular(const RationalMatrix& a,
                                     const RationalMatrix& b,
                                     const SolveOptions& options,
                                     const Tuning& tuning, SolveStats& stats);

// Returns x, after the last check if it is whole and over the rationals. A
// solution modulo a prime has been multiplied out already.
absl::StatusOr<Columns> Checked(const RationalMatrix& a,
                                const RationalMatrix& b, Columns x,
                                const SolveOptions& options,
                                const Tuning& tuning, SolveStats& stats);

// What a solve with one small right-hand side would do.
struct Forecast {
  SolveStats stats;  // Apart from steps and primes.
  size_t singletons = 0;
  double determinant_bits = 0;  // A bound, for the largest block.
  Plan plan;                    // For the largest block.
  double seconds = 0;
  double bytes = 0;
};

// Fails: as Solve does, but it sees only structural singularity.
absl::StatusOr<Forecast> ForecastSolve(const RationalMatrix& a,
                                       const SolveOptions& options);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_REGULAR_H_
