// Checks of a caller's arguments. Each ends the call with InvalidArgument.

#ifndef LACUNA_SOLVER_CHECKS_H_
#define LACUNA_SOLVER_CHECKS_H_

#include <gmpxx.h>

#include <optional>
#include <string_view>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/failure.h"
#include "lacuna/solver/options.h"

namespace lacuna::internal {

void CheckSquare(const RationalMatrix& a);
// That the modulus, if there is one, is above 1 and coprime to every
// denominator.
void CheckModulus(const RationalMatrix& a,
                  const std::optional<mpz_class>& modulus);
// That it is a prime, as `job` needs.
void CheckPrime(const std::optional<mpz_class>& modulus, std::string_view job);

void CheckDenominator(mpz_srcptr denominator, const mpz_class& modulus);

void CheckSolve(const RationalMatrix& a, const SolveOptions& options);
void CheckRightHandSide(const RationalMatrix& a, const RationalMatrix& b);

template <typename... Words>
[[noreturn]] void RefuseArgument(const Words&... words) {
  Fail(absl::InvalidArgumentError(absl::StrCat(words...)));
}

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_CHECKS_H_
