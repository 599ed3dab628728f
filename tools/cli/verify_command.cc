#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/io/read_solution.h"
#include "lacuna/lifting/proof/equations.h"
#include "lacuna/planner/regular.h"
#include "lacuna/runtime/thread_pool.h"
#include "lacuna/solver/checks.h"
#include "lacuna/tools/cli/commands.h"

namespace lacuna::tools {
namespace {

using internal::AllIndices;
using internal::Columns;
using internal::Equations;
using internal::FractionVector;
using internal::kNoIndex;

struct Verdict {
  bool holds;
  std::string text;
};

absl::StatusOr<Columns> ReadColumns(const Invocation& call,
                                    const std::string& path, size_t rows,
                                    size_t cols) {
  LACUNA_ASSIGN_OR_RETURN(Columns x,
                          ReadSolution(path, rows, cols, call.reading));
  const auto& modulus = call.options.modulus;
  for (const FractionVector& column : x) {
    for (size_t j = 0; modulus && j < rows; ++j) {
      if (column.denominator(j) % *modulus == 0)
        return absl::InvalidArgumentError(absl::StrCat(
            path, ": ", internal::DenominatorVanishes(*modulus).message()));
    }
  }
  return x;
}

Verdict CheckSolution(const RationalMatrix& a, const RationalMatrix& b,
                      Columns& x, const Invocation& call) {
  const Equations equations(a, call.options.modulus);
  const internal::Indices rows = AllIndices(a.rows());
  std::vector<uint32_t> first_false(x.size());
  ThreadPool(call.options.threads)
      .ForEach(x.size(), 10.0 * x.size() * a.nonzeros(), [&](size_t c, int) {
        first_false[c] = equations.FirstFalse(rows, x[c], b, c);
      });
  for (size_t c = 0; c < x.size(); ++c) {
    const std::string where =
        x.size() > 1 ? absl::StrCat(" in column ", c + 1) : "";
    if (first_false[c] != kNoIndex)
      return {false, absl::StrCat("not a solution: row ", first_false[c] + 1,
                                  " of A x = b does not hold", where)};
    for (size_t j = 0; call.Has("--integer") && j < a.cols(); ++j) {
      if (x[c].numerator(j) % x[c].denominator(j) != 0)
        return {false, absl::StrCat("not an integer solution: unknown ", j + 1,
                                    " is a fraction", where)};
    }
  }
  return {true, "verified"};
}

Verdict CheckCertificate(const RationalMatrix& a, const RationalMatrix& b,
                         FractionVector& y, const Invocation& call) {
  const auto& modulus = call.options.modulus;
  const RationalMatrix a_columns = internal::Transposed(a),
                       b_columns = internal::Transposed(b);
  const Equations with_a(a_columns, modulus), with_b(b_columns, modulus);
  const uint32_t nonzero = with_a.FirstFalse(AllIndices(a.cols()), y);
  if (nonzero == kNoIndex) {
    if (with_b.FirstFalse(AllIndices(b.cols()), y) == kNoIndex)
      return {false, "not a certificate: y b is zero"};
    return {true, "verified: there is no solution, as y A = 0 and y b is not"};
  }
  if (modulus || with_a.FirstFraction(y) != kNoIndex ||
      with_b.FirstFraction(y) == kNoIndex) {
    return {
        false,
        absl::StrCat(
            "not a certificate: column ", nonzero + 1, " of y A is not zero",
            modulus ? "" : ", nor is y A integral with y b a fraction")};
  }
  return {true,
          "verified: there is no integer solution, as y A is integral and y b "
          "is not"};
}

}  // namespace

absl::Status RunVerify(Invocation& call) {
  const auto certificate = call.arguments.Text("--certificate");
  const bool has_solution = call.arguments.operands().size() == 3;
  if (!certificate && !has_solution)
    return absl::InvalidArgumentError(
        "usage: lacuna verify A B X, or lacuna verify A B --certificate Y");
  if (certificate && has_solution)
    Note("a certificate stands for the lack of a solution, so " +
         call.Operand(2) + " is not read");
  LACUNA_ASSIGN_OR_RETURN(StoredSystem system, call.System());
  if (call.options.transpose) system.a = internal::Transposed(system.a);
  const RationalMatrix &a = system.a, &b = *system.b;
  LACUNA_RETURN_IF_ERROR(internal::CheckModulus(a, call.options.modulus));
  LACUNA_RETURN_IF_ERROR(internal::CheckModulus(b, call.options.modulus));
  LACUNA_ASSIGN_OR_RETURN(
      Columns x, certificate
                     ? ReadColumns(call, *certificate, a.rows(), 1)
                     : ReadColumns(call, call.Operand(2), a.cols(), b.cols()));
  const Verdict verdict = *call.Timed([&]() -> absl::StatusOr<Verdict> {
    return certificate ? CheckCertificate(a, b, x[0], call)
                       : CheckSolution(a, b, x, call);
  });
  // An earlier "verified" must not stay in a file.
  LACUNA_RETURN_IF_ERROR(call.Finish([&](std::ostream& out) {
    if (verdict.holds || call.Has("-o")) out << verdict.text << "\n";
  }));
  return verdict.holds ? absl::OkStatus()
                       : absl::FailedPreconditionError(verdict.text);
}

}  // namespace lacuna::tools
