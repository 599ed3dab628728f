#ifndef LACUNA_PLANNER_MODULAR_SOLVE_H_
#define LACUNA_PLANNER_MODULAR_SOLVE_H_

#include <gmpxx.h>

#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

// Solves a square system modulo options.modulus; every result is checked.
// Fails: as Solve does.
absl::StatusOr<std::vector<FractionVector>> SolveModulo(
    const RationalMatrix& a, const RationalMatrix& b,
    const SolveOptions& options, SolveStats& stats);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_MODULAR_SOLVE_H_
