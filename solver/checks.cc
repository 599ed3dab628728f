#include "lacuna/solver/checks.h"

#include "lacuna/blackbox/stored/reduce.h"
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
  FailIfError(BigPrimeField::Create(*modulus).status());
  if (DividesADenominator(*modulus, a)) Fail(DenominatorVanishes(*modulus));
}

void CheckSolve(const RationalMatrix& a, const SolveOptions& options) {
  FailIfError(MethodNamed(MethodName(options.method)).status());
  if (options.modulus && !WorksModuloAPrime(options.method))
    RefuseArgument("the method ", std::string(MethodName(options.method)),
                   " does not work with a modulus");
  if (options.modulus && options.min_norm)
    RefuseArgument("there is no least norm modulo a prime");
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
