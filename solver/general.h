#ifndef LACUNA_SOLVER_GENERAL_H_
#define LACUNA_SOLVER_GENERAL_H_

#include <gmpxx.h>

#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/planner/job.h"

namespace lacuna::internal {

// Solves a system of any shape and rank on a largest regular minor, and sets
// the job's stats().unique, or else its certificate. `singular` says that `a`
// is known to have a kernel.
absl::StatusOr<Columns> SolveGeneral(const RationalMatrix& a,
                                     const RationalMatrix& b, bool singular,
                                     Job& job);

// FailedPrecondition, for that one of `columns` right-hand sides.
absl::Status NoSolution(size_t column, size_t columns);

struct CommonFractions {
  std::vector<mpz_class> numerators;
  mpz_class denominator = 1;
};

CommonFractions OverLeastDenominator(FractionVector x);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_GENERAL_H_
