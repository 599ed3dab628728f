#include "lacuna/parametric/points/afresh.h"

#include <algorithm>
#include <utility>

#include "lacuna/invariants/determinant.h"
#include "lacuna/invariants/echelon.h"
#include "lacuna/invariants/echelon_options.h"
#include "lacuna/invariants/rank.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/solver/inverse.h"
#include "lacuna/solver/solver.h"

namespace lacuna::internal {
namespace {

absl::StatusOr<PointAnswer> SolveAt(const ParametricProblem& problem,
                                    const RationalMatrix& a,
                                    const std::vector<mpq_class>& point,
                                    const InvariantOptions& shared) {
  const SolveOptions options{.entries = problem.entries,
                             .threads = shared.threads,
                             .seed = shared.seed,
                             .memory = shared.memory,
                             .modulus = shared.modulus,
                             .progress = shared.progress,
                             .fixed_seed = shared.fixed_seed,
                             .pool = shared.pool};
  RationalMatrix b;
  if (problem.job == ParametricJob::kSolve) {
    LACUNA_ASSIGN_OR_RETURN(b, problem.b.At(point, shared.modulus));
  }
  SolveStats stats;
  LACUNA_ASSIGN_OR_RETURN(const Solution x, problem.job == ParametricJob::kSolve
                                                ? Solve(a, b, options, &stats)
                                                : Inverse(a, options, &stats));
  RationalMatrix::Builder values(x.rows(), x.cols());
  for (size_t i = 0; i < x.rows(); ++i) {
    for (size_t j = 0; j < x.cols(); ++j) {
      if (x.numerator(i, j) != 0) values.AddReduced(i, j, x.at(i, j));
    }
  }
  return PointAnswer{.matrix = *std::move(values).Build(),
                     .unique = stats.unique};
}

absl::StatusOr<PointAnswer> EchelonAt(const ParametricProblem& problem,
                                      const RationalMatrix& a,
                                      const InvariantOptions& shared) {
  EchelonOptions options{shared, problem.column_order, problem.entries};
  options.list_rows = options.list_pivots = false;
  const bool rows = problem.job == ParametricJob::kReducedEchelonForm;
  LACUNA_ASSIGN_OR_RETURN(Echelon form, (rows ? ReducedEchelonForm : Nullspace)(
                                            a, options, nullptr));
  PointAnswer answer{std::move(form.matrix)};
  if (rows)
    answer.leading_columns =
        LeadingColumns(form.pivot_columns, problem.entries);
  return answer;
}

}  // namespace

absl::StatusOr<Probable<PointAnswer>> AnswerAfresh(
    const ParametricProblem& problem, const std::vector<mpq_class>& point,
    const InvariantOptions& options) {
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a,
                          problem.a.At(point, options.modulus));
  Probable<PointAnswer> answer;
  if (problem.job == ParametricJob::kRank) {
    LACUNA_ASSIGN_OR_RETURN(const auto rank, Rank(a, options));
    answer = {{.rank = rank.value}, rank.error_bound};
  } else if (problem.job == ParametricJob::kDeterminant) {
    LACUNA_ASSIGN_OR_RETURN(const auto determinant, Determinant(a, options));
    answer = {{*RationalMatrix::FromColumn({determinant.value})},
              determinant.error_bound};
  } else if (problem.job == ParametricJob::kSolve ||
             problem.job == ParametricJob::kInverse) {
    LACUNA_ASSIGN_OR_RETURN(answer.value, SolveAt(problem, a, point, options));
  } else {
    LACUNA_ASSIGN_OR_RETURN(answer.value, EchelonAt(problem, a, options));
  }
  return answer;
}

}  // namespace lacuna::internal
