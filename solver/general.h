#ifndef LACUNA_SOLVER_GENERAL_H_
#define LACUNA_SOLVER_GENERAL_H_

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/context.h"
#include "lacuna/solver/solved.h"

namespace lacuna::internal {

struct GeneralRequest {
  bool singular = false;  // Whether the matrix is known to have a kernel.
  bool min_norm = false;
};

// Solves a system of any shape and rank on a largest regular minor, and sets
// the statistics' `unique`, or else their certificate. Modulo a prime, a Krylov
// method serves where that has no room, or is not wanted.
Solved SolveGeneral(const RationalMatrix& a, const RationalMatrix& b,
                    const GeneralRequest& request, Context& context);

struct CommonFractions {
  std::vector<mpz_class> numerators;
  mpz_class denominator = 1;
};

CommonFractions OverLeastDenominator(FractionVector x);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_GENERAL_H_
