#include "lacuna/solver/verify.h"

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/lifting/proof/equations.h"
#include "lacuna/runtime/call.h"
#include "lacuna/solver/checks.h"

namespace lacuna {

namespace internal {
namespace {

Verdict CheckColumns(const RationalMatrix& a, const RationalMatrix& b,
                     const Solution& x, const VerifyOptions& options,
                     Context& context) {
  constexpr size_t kRowsPerReport = 256;
  const Equations equations(a, context.modulus, context.progress);
  const Indices rows = AllIndices(a.rows());
  Indices first_false(x.cols(), kNoIndex);
  Stage stage(context.progress, "verifying", 1);
  context.pool.ForEach(
      x.cols(), 10.0 * x.cols() * a.nonzeros(), [&](size_t c, int thread) {
        FractionVector column = x.storage().Column(c);
        for (size_t top = 0; top < rows.size() && first_false[c] == kNoIndex;
             top += kRowsPerReport) {
          if (thread == 0) stage.Report(c + 1.0 * top / rows.size(), x.cols());
          first_false[c] = equations.FirstFalse(
              absl::MakeConstSpan(rows).subspan(top, kRowsPerReport), column, b,
              c);
        }
      });
  for (size_t c = 0; c < x.cols(); ++c) {
    const std::string where =
        x.cols() > 1 ? absl::StrCat(" in column ", c + 1) : "";
    if (first_false[c] != kNoIndex)
      return {false, absl::StrCat("not a solution: row ", first_false[c] + 1,
                                  " of A x = b does not hold", where)};
    for (size_t j = 0; options.integer && j < a.cols(); ++j) {
      if (x.numerator(j, c) % x.denominator(j, c) != 0)
        return {false, absl::StrCat("not an integer solution: unknown ", j + 1,
                                    " is a fraction", where)};
    }
  }
  return {true, "verified"};
}

Verdict CheckCertificate(const RationalMatrix& a, const RationalMatrix& b,
                         const Solution& certificate, const VerifyOptions&,
                         Context& context) {
  const auto& modulus = context.modulus;
  FractionVector y = certificate.storage().Column(0);
  const RationalMatrix a_columns = Transposed(a), b_columns = Transposed(b);
  const Equations with_a(a_columns, modulus, context.progress),
      with_b(b_columns, modulus, context.progress);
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

absl::StatusOr<Verdict> Verify(const RationalMatrix& given,
                               const RationalMatrix& b, const Solution& x,
                               const VerifyOptions& options, bool certificate) {
  return Call<Verdict>(SettingsOf(options), [&](Context& context) {
    const RationalMatrix a = options.transpose ? Transposed(given) : given;
    CheckRightHandSide(a, b);
    const size_t rows = certificate ? a.rows() : a.cols(),
                 cols = certificate ? 1 : b.cols();
    if (x.rows() != rows || x.cols() != cols)
      RefuseArgument("the answer is ", x.rows(), "x", x.cols(), ", not ", rows,
                     "x", cols);
    CheckModulus(a, context.modulus);
    CheckModulus(b, context.modulus);
    for (size_t k = 0; context.modulus && k < rows * cols; ++k) {
      CheckDenominator(x.denominator(k % rows, k / rows).get_mpz_t(),
                       *context.modulus);
    }
    context.memory.Require(x.storage().bytes() / std::max<size_t>(cols, 1),
                           "a column");
    return (certificate ? CheckCertificate : CheckColumns)(a, b, x, options,
                                                           context);
  });
}

}  // namespace
}  // namespace internal

absl::StatusOr<Verdict> VerifySolution(const RationalMatrix& a,
                                       const RationalMatrix& b,
                                       const Solution& x,
                                       const VerifyOptions& options) {
  return internal::Verify(a, b, x, options, /*certificate=*/false);
}

absl::StatusOr<Verdict> VerifyCertificate(const RationalMatrix& a,
                                          const RationalMatrix& b,
                                          const Solution& y,
                                          const VerifyOptions& options) {
  return internal::Verify(a, b, y, options, /*certificate=*/true);
}

}  // namespace lacuna
