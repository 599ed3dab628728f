#include "lacuna/solver/inverse.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/solver/solver.h"

namespace lacuna {
namespace {

using internal::FractionVector;

RationalMatrix UnitColumns(size_t size, const std::vector<size_t>& places) {
  RationalMatrix::Builder units(size, places.size());
  for (size_t k = 0; k < places.size(); ++k) units.Add(places[k], k, 1);
  return *std::move(units).Build();
}

// Of a solution modulo a number, which has no denominators.
Solution TransposedResidues(const Solution& x) {
  SolutionStorage transposed(x.cols());
  for (size_t i = 0; i < x.rows(); ++i) {
    FractionVector column(x.cols());
    for (size_t c = 0; c < x.cols(); ++c)
      column.numerator(c) = x.numerator(i, c);
    transposed.Append(std::move(column));
  }
  return Solution(std::move(transposed));
}

}  // namespace

absl::StatusOr<Solution> Inverse(const RationalMatrix& a,
                                 const SolveOptions& options,
                                 SolveStats* stats) {
  const size_t n = a.rows();
  if (n != a.cols())
    return absl::InvalidArgumentError(
        absl::StrCat("only a square matrix has an inverse, and this is ", n,
                     " x ", a.cols()));
  if (options.team != nullptr && options.team->rank() > 0)
    return Solution(SolutionStorage(0));
  SolveOptions own = options;
  own.team = nullptr;
  own.min_norm = false;
  // Solve finds this way by itself, but not modulo a composite.
  const bool by_rows = options.modulus && !options.entries.empty() &&
                       *std::ranges::max_element(options.entries) < n;
  std::vector<size_t> places;
  if (by_rows) {
    places.swap(own.entries);
    own.transpose = !own.transpose;
  } else {
    for (size_t i = 0; i < n; ++i) places.push_back(i);
  }
  SolveStats unasked;
  if (stats == nullptr) stats = &unasked;
  // Without this, a singular matrix would show only after many columns.
  SolveOptions check = own;
  check.checkpoint.clear();
  if (own.progress)
    check.progress = [&](Progress news) {
      news.overall = 0;
      return own.progress(news);
    };
  absl::StatusOr<Solution> x = Solve(a, UnitColumns(n, {}), check, stats);
  if (x.ok() && stats->unique) x = Solve(a, UnitColumns(n, places), own, stats);
  if (absl::IsFailedPrecondition(x.status()) || (x.ok() && !stats->unique)) {
    return absl::FailedPreconditionError(
        options.modulus
            ? "the matrix has no inverse: its determinant shares a factor with "
              "the modulus"
            : "the matrix has no inverse: it is singular");
  }
  if (x.ok() && by_rows) return TransposedResidues(*x);
  return x;
}

}  // namespace lacuna
