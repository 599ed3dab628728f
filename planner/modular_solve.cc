#include "lacuna/planner/modular_solve.h"

#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/elimination/lu/field_lu.h"
#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/krylov/krylov.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/planner/planner.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

// Each replaces the right-hand sides by solutions, or returns false for a
// singular matrix.

absl::StatusOr<bool> Eliminate(const BigPrimeField& field,
                               const RationalMatrix& a, const SolveOptions&,
                               std::vector<Vector<BigPrimeField>>& columns,
                               SolveStats& stats) {
  LACUNA_ASSIGN_OR_RETURN(const auto reduced, ReduceRows(field, a));
  std::vector<Markowitz<BigPrimeField>::Row> rows(a.rows());
  for (size_t i = 0; i < a.rows(); ++i) {
    for (const auto& [j, value] : reduced[i].terms)
      rows[i].push_back({static_cast<uint32_t>(j), value});
  }
  stats.method = Method::kSparseLu;
  const FieldLu<BigPrimeField> lu(field, std::move(rows));
  if (!lu.is_regular()) return false;
  for (auto& column : columns) column = lu.Solve(column);
  return true;
}

// Fails: ResourceExhausted if the factors would not fit.
absl::StatusOr<bool> Eliminate(const PrimeField& field, const RationalMatrix& a,
                               const SolveOptions& options,
                               std::vector<Vector<PrimeField>>& columns,
                               SolveStats& stats) {
  const IntegerMatrix residues = ResidueMatrix::Of(field, a)->Balanced(field);
  // Planned as a lifting with no steps.
  ThreadPool pool(options.threads);
  MemoryBudget memory(options.memory);
  const IntegerColumns none;
  const Tearing tearing = Tear(residues);
  SolveOptions eliminating = options;
  if (options.method != Method::kDense) eliminating.method = Method::kSparseLu;
  Plan plan =
      PlanBlock({.a = residues, .b = none, .tearing = tearing, .bounds = {}},
                eliminating, field, pool, memory);
  if (!plan.fits)
    return absl::ResourceExhaustedError(
        "there is too little memory for elimination");
  stats.method = plan.method;
  stats.core_size = plan.shape.core_size;
  const Factorization factored =
      plan.method == Method::kDense
          ? FactorDense(field, residues, pool)
          : FactorSparse(field,
                         plan.reduction
                             ? *plan.reduction
                             : Reducer(field, residues).Current(tearing),
                         pool);
  const auto* solver = std::get_if<0>(&factored);
  if (solver == nullptr) return false;
  for (auto& column : columns) {
    const size_t n = column.size();
    const Vector<PrimeField> b = column;
    (*solver)->Solve({b.data(), 1, n, n}, {column.data(), 1, n, n}, pool);
  }
  return true;
}

template <BlackBox A>
absl::StatusOr<bool> Iterate(const A& box, const SolveOptions& options,
                             std::vector<Vector<FieldOf<A>>>& columns,
                             SolveStats& stats) {
  const bool blocked = options.method == Method::kBlock;
  const KrylovOptions krylov{
      .method = blocked ? KrylovMethod::kBlockWiedemann : KrylovMethod::kAuto,
      .threads = options.threads,
      .seed = options.seed};
  stats.method = blocked && MakeBox(box, krylov.method).lanes
                     ? Method::kBlock
                     : Method::kWiedemann;
  LACUNA_ASSIGN_OR_RETURN(const auto determinant,
                          KrylovDeterminant(box, krylov));
  if (determinant == 0) return false;
  for (auto& column : columns) {
    LACUNA_ASSIGN_OR_RETURN(column, KrylovSolve(box, column, krylov));
  }
  return true;
}

template <Field F>
absl::StatusOr<std::vector<FractionVector>> SolveOver(
    const F& field, const RationalMatrix& a, const RationalMatrix& b,
    const SolveOptions& options, SolveStats& stats) {
  LACUNA_ASSIGN_OR_RETURN(const auto box, StoredOperator(field, a));
  LACUNA_ASSIGN_OR_RETURN(const auto b_rows, ReduceRows(field, b));
  std::vector<Vector<F>> targets(b.cols(), Vector<F>(b.rows()));
  for (size_t i = 0; i < b.rows(); ++i) {
    for (const auto& [c, value] : b_rows[i].terms) targets[c][i] = value;
  }
  std::vector<Vector<F>> columns = targets;
  const bool iterative =
      options.method == Method::kWiedemann || options.method == Method::kBlock;
  auto regular = iterative ? Iterate(box, options, columns, stats)
                           : Eliminate(field, a, options, columns, stats);
  if (options.method == Method::kAuto &&
      absl::IsResourceExhausted(regular.status())) {
    regular = Iterate(box, options, columns, stats);
  }
  LACUNA_RETURN_IF_ERROR(regular.status());
  if (!*regular)
    return absl::FailedPreconditionError(
        "the matrix is singular modulo that prime");

  std::vector<FractionVector> x(columns.size(), FractionVector(a.cols()));
  for (size_t c = 0; c < columns.size(); ++c) {
    if (Applied(box, columns[c]) != targets[c])
      return absl::InternalError("a solution failed its check");
    for (size_t j = 0; j < a.cols(); ++j)
      x[c].numerator(j) = std::move(columns[c][j]);
  }
  return x;
}

}  // namespace

absl::StatusOr<std::vector<FractionVector>> SolveModulo(
    const RationalMatrix& a, const RationalMatrix& b,
    const SolveOptions& options, SolveStats& stats) {
  stats.blocks = 1;
  stats.largest_block = a.rows();
  return WithPrimeField(*options.modulus, [&](const auto& field) {
    return SolveOver(field, a, b, options, stats);
  });
}

}  // namespace lacuna::internal
