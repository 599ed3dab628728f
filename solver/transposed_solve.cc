#include "lacuna/solver/transposed_solve.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/scaling.h"
#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/elimination/fractions/substitution.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/planner/regular.h"

namespace lacuna::internal {
namespace {

// Costs are per limb of a solution, in units of what one entry of A costs the
// solve of one column, which is at least four products of words.

// A row needs all of y, where a column may need only the wanted unknowns, and
// shares its passes over the factors with the other columns.
constexpr double kRowCost = 4;
// An entry of B takes one product.
constexpr double kProductCost = 0.25;

size_t NonzeroColumns(const IntegerMatrix& b) {
  std::vector<bool> used(b.cols);
  for (size_t i = 0; i < b.rows(); ++i) {
    b.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (b.value.word(entry) != 0) used[j] = true;
    });
  }
  return std::count(used.begin(), used.end(), true);
}

// Sets that row of x to y' B. Row c of `sides` is column c of B.
void MultiplyRow(FractionVector y, const ScaledMatrix& sides, size_t row,
                 Columns& x, Context& context) {
  const size_t n = y.size();
  FractionVector terms(n + 1);  // And the sum.
  terms.Adopt(AllIndices(n), y, FractionVector::kOne);
  FractionSum sum(terms);
  for (size_t c = 0; c < x.size(); ++c) {
    context.progress.Poll();
    sum.Start(IntegerView(0));
    sum.SubtractRow(sides.matrix(), c);
    const mpz_class divisor =
        sides.row_scales().empty() ? mpz_class(-1) : -sides.row_scales()[c];
    sum.StoreQuotient(divisor.get_mpz_t(), n);
    mpz_class& value = x[c].numerator(row);
    if (!context.modulus) {
      value.swap(terms.numerator(n));
      x[c].set_id(row, x[c].AddDenominator(terms.denominator(n).get_mpz_t()));
      continue;
    }
    mpz_srcptr modulus = context.modulus->get_mpz_t();
    mpz_invert(value.get_mpz_t(), terms.denominator(n).get_mpz_t(), modulus);
    value *= terms.numerator(n);
    mpz_mod(value.get_mpz_t(), value.get_mpz_t(), modulus);
  }
}

}  // namespace

bool PrefersTransposedSolve(const RationalMatrix& a, const RationalMatrix& b,
                            absl::Span<const size_t> entries) {
  if (entries.empty() || a.rows() != a.cols() ||
      b.cols() <= kRowCost * entries.size())
    return false;
  return entries.size() *
             (kRowCost * a.nonzeros() + kProductCost * b.nonzeros()) <
         1.0 * NonzeroColumns(Numerators(b)) * a.nonzeros();
}

Outcome<Solution> SolveTransposed(const RationalMatrix& a,
                                  const RationalMatrix& b,
                                  absl::Span<const size_t> entries,
                                  Context& context) {
  const size_t n = a.rows();
  RationalMatrix::Builder builder(n, entries.size());
  for (size_t k = 0; k < entries.size(); ++k) builder.Add(entries[k], k, 1);
  const RationalMatrix units = *std::move(builder).Build(),
                       transposed = Transposed(a);
  std::vector<size_t> needed;  // Of y.
  for (size_t i = 0; i < n; ++i) {
    if (!Numerators(b).columns(i).empty()) needed.push_back(i);
  }
  if (needed.size() == n) needed.clear();

  const Stage stage(context.progress, nullptr, 0.97);
  Outcome<Columns> y =
      SolveRegular(transposed, units, needed, context.seed, context);
  if (!y) return y.setback();
  if (needed.empty() && !context.modulus) {
    if (context.switches.spoil_solution) ++y->back().numerator(0);
    CheckSolution(transposed, units, *y, context);
  }

  const RationalMatrix by_column = Transposed(b);
  const ScaledMatrix sides(by_column, ScaledMatrix::Lines::kRows);
  Columns x(b.cols(), FractionVector(entries.size()));
  for (size_t k = 0; k < entries.size(); ++k)
    MultiplyRow(std::move((*y)[k]), sides, k, x, context);
  return Solution(SolutionStorage(entries.size(), std::move(x)));
}

}  // namespace lacuna::internal
