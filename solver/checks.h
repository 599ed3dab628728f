#ifndef LACUNA_SOLVER_CHECKS_H_
#define LACUNA_SOLVER_CHECKS_H_

// Checks of a caller's arguments. Each fails with InvalidArgument.

#include "absl/status/status.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

absl::Status CheckSquare(const RationalMatrix& a);
absl::Status CheckThreads(int threads);
// That the modulus, if there is one, is a prime that divides no denominator.
absl::Status CheckModulus(const RationalMatrix& a,
                          const std::optional<mpz_class>& modulus);

absl::Status CheckSolve(const RationalMatrix& a, const SolveOptions& options);
absl::Status CheckRightHandSide(const RationalMatrix& a,
                                const RationalMatrix& b);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_CHECKS_H_
