#include "lacuna/solver/checks.h"

#include "absl/strings/str_cat.h"
#include "lacuna/field/status_macros.h"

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

absl::Status CheckSolve(const RationalMatrix& a, const SolveOptions& options) {
  LACUNA_RETURN_IF_ERROR(CheckSquare(a));
  LACUNA_RETURN_IF_ERROR(CheckThreads(options.threads));
  LACUNA_RETURN_IF_ERROR(MethodNamed(MethodName(options.method)).status());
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
