#include "lacuna/solver/pipeline.h"

#include <utility>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/planner/job.h"
#include "lacuna/planner/regular.h"
#include "lacuna/planner/team_solve.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/solver/checkpointed.h"
#include "lacuna/solver/checks.h"
#include "lacuna/solver/general.h"
#include "lacuna/solver/general_krylov.h"

namespace lacuna::internal {
namespace {

// `seeded` is `options` with the seed of this run. Of many solutions, the
// caller's own seed picks one, so that a call without a seed always returns the
// same.
absl::StatusOr<Columns> SolveAny(const RationalMatrix& a,
                                 const RationalMatrix& b,
                                 const SolveOptions& options,
                                 const SolveOptions& seeded,
                                 const Tuning& tuning, SolveStats& stats) {
  const bool square = a.rows() == a.cols();
  if (square) {
    auto x = SolveRegular(a, b, seeded, tuning, stats);
    if (!absl::IsFailedPrecondition(x.status())) return x;
    stats.largest_block = 0;
  }
  stats.seed = options.seed;
  Job job(options, tuning, stats);
  const bool black_box =
      options.modulus && (options.method == Method::kWiedemann ||
                          options.method == Method::kBlock);
  if (!black_box) {
    auto x = SolveGeneral(a, b, /*singular=*/square, job);
    if (!options.modulus || options.method != Method::kAuto ||
        !absl::IsResourceExhausted(x.status()))
      return x;
  }
  return SolveGeneralByKrylov(a, b, /*singular=*/square, job);
}

absl::StatusOr<Solution> SolveChecked(const RationalMatrix& a,
                                      const RationalMatrix& b,
                                      const SolveOptions& options,
                                      const SolveOptions& seeded,
                                      const Tuning& tuning, SolveStats& stats) {
  LACUNA_RETURN_IF_ERROR(CheckSolve(a, options));
  LACUNA_RETURN_IF_ERROR(CheckRightHandSide(a, b));
  LACUNA_RETURN_IF_ERROR(CheckModulus(b, options.modulus));
  Columns x;
  if (tuning.team != nullptr) {
    LACUNA_ASSIGN_OR_RETURN(x, SolveAsTeam(a, b, seeded, tuning, stats));
  } else {
    LACUNA_ASSIGN_OR_RETURN(x, SolveAny(a, b, options, seeded, tuning, stats));
    LACUNA_ASSIGN_OR_RETURN(x,
                            Checked(a, b, std::move(x), seeded, tuning, stats));
  }
  return Selected(a.cols(), std::move(x), options.entries);
}

}  // namespace

absl::StatusOr<Solution> SolveTuned(const RationalMatrix& a,
                                    const RationalMatrix& b,
                                    const SolveOptions& options,
                                    const Tuning& tuning, SolveStats& stats) {
  stats = {};
  return RunCheckpointed(
      a, b, options, tuning, stats,
      [&](const SolveOptions& seeded, const Tuning& saving) {
        if (options.transpose)
          return SolveChecked(Transposed(a), b, options, seeded, saving, stats);
        return SolveChecked(a, b, options, seeded, saving, stats);
      });
}

Solution Selected(size_t rows, Columns x, const std::vector<size_t>& entries) {
  if (entries.empty()) return {rows, std::move(x)};
  for (FractionVector& column : x) {
    FractionVector chosen(entries.size());
    for (size_t k = 0; k < entries.size(); ++k) {
      chosen.numerator(k) = column.numerator(entries[k]);
      chosen.set_id(k, chosen.AddReducedDenominator(
                           column.denominator(entries[k]).get_mpz_t()));
    }
    column = std::move(chosen);
  }
  return {entries.size(), std::move(x)};
}

}  // namespace lacuna::internal
