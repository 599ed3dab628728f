#include "lacuna/solver/checks.h"

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {

absl::Status CheckSquare(const RationalMatrix& a) {
  if (a.rows() == a.cols()) return absl::OkStatus();
  return absl::InvalidArgumentError(absl::StrCat(
      "the matrix is ", a.rows(), "x", a.cols(), ", but it must be square"));
}

absl::Status CheckThreads(int threads) {
  if (threads >= 0 && threads <= kMaxThreads) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("the thread count must be in 0..", kMaxThreads));
}

absl::Status CheckModulus(const RationalMatrix& a,
                          const std::optional<mpz_class>& modulus) {
  if (!modulus) return absl::OkStatus();
  LACUNA_RETURN_IF_ERROR(BigPrimeField::Create(*modulus).status());
  const IntegerArray& denominators = a.internal_denominators();
  for (size_t entry = 0; entry < denominators.size(); ++entry) {
    if (mpz_divisible_p(denominators[entry], modulus->get_mpz_t()))
      return DenominatorVanishes(*modulus);
  }
  return absl::OkStatus();
}

absl::Status CheckSolve(const RationalMatrix& a, const SolveOptions& options) {
  LACUNA_RETURN_IF_ERROR(CheckThreads(options.threads));
  LACUNA_RETURN_IF_ERROR(MethodNamed(MethodName(options.method)).status());
  if (options.modulus && (options.method == Method::kRational ||
                          options.method == Method::kNumeric)) {
    return absl::InvalidArgumentError(
        absl::StrCat("the method ", std::string(MethodName(options.method)),
                     " does not work with a modulus"));
  }
  if (options.modulus && options.min_norm)
    return absl::InvalidArgumentError("there is no least norm modulo a prime");
  for (const size_t entry : options.entries) {
    if (entry < a.cols()) continue;
    return absl::InvalidArgumentError(absl::StrCat(
        "entry ", entry, " is past the last of ", a.cols(), " unknowns"));
  }
  return absl::OkStatus();
}

absl::Status CheckRightHandSide(const RationalMatrix& a,
                                const RationalMatrix& b) {
  if (b.rows() == a.rows()) return absl::OkStatus();
  return absl::InvalidArgumentError(
      absl::StrCat("the right-hand side has ", b.rows(),
                   " rows, but the matrix has ", a.rows()));
}

}  // namespace lacuna::internal
