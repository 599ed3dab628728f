#include "lacuna/parametric/generic.h"

#include <utility>

#include "lacuna/parametric/functions/by_lifting.h"
#include "lacuna/parametric/functions/by_replay.h"
#include "lacuna/parametric/functions/exact_product.h"
#include "lacuna/parametric/parametric_call.h"

namespace lacuna {
namespace {

using internal::Context;

void RequireOneParameter(const ParametricMatrix& a) {
  if (a.parameters().size() != 1)
    internal::RefuseArgument("rational functions need one free parameter, not ",
                             a.parameters().size());
}

}  // namespace

absl::StatusOr<Probable<GenericAnswer>> SolveGenerically(
    const ParametricProblem& problem, const InvariantOptions& options,
    SolveStats* stats) {
  return internal::CallParametric<Probable<GenericAnswer>>(
      problem, options, stats, [&](Context& context) {
        RequireOneParameter(problem.a);
        const internal::AugmentedSystem system(problem);
        // Lifting is unlucky every time if the system is singular. So it goes
        // first, and twice, and a replay then settles the matter.
        constexpr int kLiftingAttempts = 2;
        for (int attempt = 0;; ++attempt) {
          auto answer =
              attempt < kLiftingAttempts
                  ? SolveByLifting(system, attempt, context)
                  : SolveByReplay(system, attempt - kLiftingAttempts, context);
          if (!answer) continue;
          context.stats.unique = answer->value.rank == system.unknowns();
          return *std::move(answer);
        }
      });
}

absl::StatusOr<Verdict> VerifyGenerically(const ParametricMatrix& a,
                                          const ParametricMatrix& b,
                                          const ParametricMatrix& x,
                                          const InvariantOptions& options) {
  const ParametricProblem problem{ParametricJob::kSolve, a, b};
  return internal::CallParametric<Verdict>(
      problem, options, nullptr, [&](Context& context) {
        RequireOneParameter(a);
        if (x.rows() != a.cols() || x.cols() != b.cols() ||
            x.parameters() != a.parameters())
          internal::RefuseArgument("the solution must be ", a.cols(), "x",
                                   b.cols(), ", in the same parameter");
        const ParametricMatrix both = internal::SideBySide(a, b);
        const internal::PolynomialRing ring = RingOf(context);
        const internal::ExpressionMatrix& texts = x.storage();
        const auto quotients = MultipliedOut(texts, ring, context);
        FunctionMatrix functions{x.rows(), x.cols()};
        for (size_t i = 0; i < x.rows(); ++i)
          texts.ForEachInRow(i, [&](uint32_t j, size_t entry) {
            functions.entries.push_back(
                {i, j, quotients[texts.expression[entry]]});
          });
        if (const auto place = NonzeroOfResidual(
                internal::PolynomialMatrix(both.storage(), ring, context),
                std::move(functions), ring, context))
          return Verdict{
              false, absl::StrCat("not a solution: row ", place->first + 1,
                                  " of A x = b does not hold",
                                  b.cols() > 1 ? absl::StrCat(" in column ",
                                                              place->second + 1)
                                               : "")};
        return Verdict{true, "verified"};
      });
}

}  // namespace lacuna
