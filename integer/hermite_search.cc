#include "lacuna/integer/hermite_search.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/integer/congruences.h"
#include "lacuna/elimination/integer/peeling.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/integer/dense_hermite.h"
#include "lacuna/integer/row_lattice.h"
#include "lacuna/integer/smith_search.h"
#include "lacuna/integer/sparse_hermite.h"
#include "lacuna/invariants/kernel.h"
#include "lacuna/planner/minors.h"

namespace lacuna::internal {
namespace {

// Requires: independent columns.
Indices IndependentRows(const RationalMatrix& a, Context& context) {
  if (a.rows() == a.cols()) return AllIndices(a.rows());
  for (;;) {
    Minor minor = LargestMinor(a, context);
    if (minor.rank() == a.cols()) return std::move(minor.rows);
  }
}

// Peeling loses the order of the columns, but characters carry over.
// Requires: independent columns.
IntegerRows BasisByPeeling(const RationalMatrix& a, Context& context) {
  Peeled form = Peel(Numerators(a),
                     {.keep_operations = true, .try_units = true}, context);
  // A long core has long entries, which make its solves dearer than the
  // whole's.
  if (form.pivots.size() < a.cols() / 2)
    return HermiteBasis(a, IndependentRows(a, context), context).value;

  IntegerRows numerators(a.cols());  // With a column for each character.
  std::vector<mpz_class> denominators;
  for (const auto& [i, j, value] : form.pivots) {
    if (abs(value) == 1) continue;
    numerators[j] = {{static_cast<uint32_t>(denominators.size()), 1}};
    denominators.emplace_back(abs(value));
  }
  const RationalMatrix core =
      MatrixOf(std::exchange(form.core, {}), form.core_columns.size());
  Parts::Connected(core, Grain::kFinest)
      .ForEach(context.progress, [&](const Part& part,
                                     const RationalMatrix& b) {
        const Indices rows =
            b.cols() > kMaxDirectSide ? IndependentRows(b, context) : Indices();
        for (Character& f :
             CharactersOf(HermiteBasis(b, rows, context).value, context)) {
          for (size_t k = 0; k < b.cols(); ++k) {
            if (f.numerators[k] == 0) continue;
            numerators[form.core_columns[part.columns[k]]].push_back(
                {static_cast<uint32_t>(denominators.size()),
                 std::move(f.numerators[k])});
          }
          denominators.push_back(std::move(f.denominator));
        }
        return true;
      });
  form.columns.ApplyTranspose(numerators, context.progress);

  IntegerRows characters =
      TransposedRows(std::move(numerators), denominators.size());
  CongruenceLattice lattice(a.cols(), 1, context.progress);
  Stage stage(context.progress, "reducing", 0.9);
  for (size_t c = 0; c < characters.size(); ++c) {
    stage.Report(c, characters.size());
    std::vector<mpz_class> coefficients(a.cols());
    for (const auto& [j, value] : std::exchange(characters[c], {}))
      coefficients[j] = value % denominators[c];
    lattice.Require(coefficients, denominators[c]);
  }
  return lattice.basis();
}

// Requires: independent columns.
IntegerRows Basis(const RationalMatrix& a, Context& context) {
  constexpr size_t kMinGenerators = 16;
  constexpr double kCharacterWork = 100;
  const double generators = Numerators(a).dense || a.cols() < 2 * kMinGenerators
                                ? 0
                                : LeastGenerators(a, context);
  if (generators < kMinGenerators) return BasisByPeeling(a, context);
  const mpz_class exponent =
      FindInvariantFactors(a, context).value.rbegin()->first;
  // Direct elimination may take about as long as the characters would.
  std::optional<IntegerRows> basis = SparseHermiteBasis(
      Numerators(a), exponent,
      kCharacterWork * generators * generators * a.cols(), context);
  return basis ? *std::move(basis) : BasisByPeeling(a, context);
}

// The pivots are those of the reduced echelon form, and the other columns are
// the same combinations of theirs as in the matrix.
IntegerRows FormOfPart(const RationalMatrix& a, Context& context) {
  if (std::min(a.rows(), a.cols()) <= kMaxDirectSide)
    return DirectHermiteForm(RowsOf(Numerators(a)), a.cols(), context);
  if (a.rows() >= a.cols() && LargestMinor(a, context).rank() == a.cols())
    return Basis(a, context);
  const Kernel kernel = FindKernel(a, AllIndices(a.cols()), context);
  const Indices pivots = Sorted(kernel.columns);
  IntegerRows columns(a.cols()),
      own = TransposedRows(
          FindHermiteForm(Submatrix(a, AllIndices(a.rows()), pivots), context),
          pivots.size());
  for (size_t k = 0; k < pivots.size(); ++k)
    columns[pivots[k]] = std::move(own[k]);
  std::vector<mpz_class> sums(pivots.size());
  for (const KernelVector& x : kernel.vectors) {
    context.progress.Poll();
    Indices reached;
    for (const auto& [j, weight] : x.terms) {
      for (const auto& [i, value] : columns[j]) {
        if (sums[i] == 0) reached.push_back(i);
        mpz_submul(sums[i].get_mpz_t(), weight.get_mpz_t(), value.get_mpz_t());
      }
    }
    for (const uint32_t i : Sorted(std::move(reached))) {
      if (sums[i] != 0)
        columns[x.free_column].push_back({i, sums[i] / x.free_value});
      sums[i] = 0;
    }
  }
  return TransposedRows(std::move(columns), pivots.size());
}

}  // namespace

IntegerRows FindHermiteForm(const RationalMatrix& a, Context& context) {
  Context sure = context.Alone(context.random.Next());
  sure.prove = true;
  IntegerRows form;
  Parts::Connected(a, Grain::kFinest)
      .ForEach(context.progress,
               [&](const Part& part, const RationalMatrix& b) {
                 for (IntegerRow& row : FormOfPart(b, sure)) {
                   for (auto& term : row)
                     term.column = part.columns[term.column];
                   form.push_back(std::move(row));
                 }
                 return true;
               });
  std::ranges::sort(form, {}, [](const auto& row) { return row[0].column; });
  return form;
}

// Unit columns make the pivot columns a regular matrix S, whose transform is
// the one solution of U S = H.
IntegerRows FindHermiteTransform(const RationalMatrix& a,
                                 const IntegerRows& form, Context& context) {
  const size_t m = a.rows();
  Indices pivots;
  for (const IntegerRow& row : form) pivots.push_back(row[0].column);
  const RationalMatrix independent = Submatrix(a, AllIndices(m), pivots);
  IntegerRows square = RowsOf(Numerators(independent)), hermite;
  if (pivots.size() == m) {
    hermite = RowsOf(
        Numerators(Submatrix(MatrixOf(form, a.cols()), AllIndices(m), pivots)));
  } else {
    uint32_t column = pivots.size();
    for (const uint32_t i :
         OtherIndices(m, IndependentRows(independent, context)))
      square[i].push_back({column++, 1});
    hermite = FindHermiteForm(MatrixOf(square, m), context);
  }
  // A row of U, and then a unit vector, is in the left kernel of S above -H.
  for (const IntegerRow& row : hermite)
    square.push_back(Combination(-1, row, 0, {}));
  Kernel kernel =
      FindKernel(Transposed(MatrixOf(square, m)), AllIndices(2 * m), context);
  IntegerRows transform;
  for (KernelVector& x : kernel.vectors) {
    if (x.free_value != 1 || x.free_column != m + transform.size())
      Fail(absl::InternalError("a Hermite form failed its check"));
    std::ranges::sort(x.terms, {}, &RowTerm<mpz_class>::column);
    transform.push_back(std::move(x.terms));
  }
  return transform;
}

}  // namespace lacuna::internal
