#include "lacuna/solver/checks.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/planner/methods/all.h"

namespace lacuna::internal {

void CheckSquare(const RationalMatrix& a) {
  if (a.rows() != a.cols())
    RefuseArgument("the matrix is ", a.rows(), "x", a.cols(),
                   ", but it must be square");
}

void CheckModulus(const RationalMatrix& a,
                  const std::optional<mpz_class>& modulus) {
  if (!modulus) return;
  if (*modulus < 2)
    RefuseArgument("the modulus must be at least 2, not ", modulus->get_str());
  const IntegerArray& denominators = Denominators(a);
  for (size_t entry = 0; entry < denominators.size(); ++entry) {
    if (denominators.word(entry) != 1)
      CheckDenominator(denominators[entry], *modulus);
  }
}

void CheckDenominator(mpz_srcptr denominator, const mpz_class& modulus) {
  mpz_class common;
  mpz_gcd(common.get_mpz_t(), denominator, modulus.get_mpz_t());
  if (common == modulus) Fail(DenominatorVanishes(modulus));
  if (common != 1)
    RefuseArgument("the modulus ", modulus.get_str(), " shares the factor ",
                   common.get_str(), " with a denominator");
}

void CheckPrime(const std::optional<mpz_class>& modulus, std::string_view job) {
  if (!modulus || IsPrimeModulus(*modulus)) return;
  RefuseArgument("the modulus ", modulus->get_str(), " is not a prime, and ",
                 std::string(job));
}

void CheckSolve(const RationalMatrix& a, const SolveOptions& options) {
  FailIfError(MethodNamed(MethodName(options.method)).status());
  if (options.modulus && !WorksModuloAPrime(options.method))
    RefuseArgument("the method ", std::string(MethodName(options.method)),
                   " does not work with a modulus");
  if (options.modulus && options.min_norm)
    RefuseArgument("there is no least norm with a modulus");
  for (const size_t entry : options.entries) {
    if (entry >= a.cols())
      RefuseArgument("entry ", entry, " is past the last of ", a.cols(),
                     " unknowns");
  }
}

void CheckRightHandSide(const RationalMatrix& a, const RationalMatrix& b) {
  if (b.rows() != a.rows())
    RefuseArgument("the right-hand side has ", b.rows(),
                   " rows, but the matrix has ", a.rows());
}

}  // namespace lacuna::internal
