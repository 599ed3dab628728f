#include "lacuna/parametric/system.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lacuna/blackbox/stored/expression.h"
#include "lacuna/invariants/echelon_options.h"
#include "lacuna/solver/checks.h"

namespace lacuna::internal {
namespace {

PolynomialSize MinorSize(const ExpressionMatrix& a) {
  PolynomialSize total, largest;
  for (size_t i = 0; i < a.rows(); ++i) {
    PolynomialSize below, excess;
    a.ForEachInRow(i, [&](uint32_t, size_t entry) {
      const ExpressionSize& size = a.table.size_of(a.expression[entry]);
      below.degree += size.denominator.degree;
      below.bits += size.denominator.bits;
      excess = {
          std::max(excess.degree,
                   size.numerator.degree - size.denominator.degree),
          std::max(excess.bits, size.numerator.bits - size.denominator.bits)};
    });
    const PolynomialSize row = {
        below.degree + excess.degree,
        below.bits + excess.bits + std::log2(a.columns(i).size() + 1.0)};
    total = {total.degree + row.degree, total.bits + row.bits};
    largest = {std::max(largest.degree, row.degree),
               std::max(largest.bits, row.bits)};
  }
  return {std::min(total.degree, largest.degree * a.cols),
          std::min(total.bits, largest.bits * a.cols)};
}

ParametricMatrix UnitVectors(const ParametricMatrix& a, const Indices& places) {
  RationalMatrix::Builder units(a.rows(), places.size());
  for (size_t k = 0; k < places.size(); ++k) units.Add(places[k], k, 1);
  return ValueOrFail(ParametricMatrix::FromNumbers(
      a.parameters(), ValueOrFail(std::move(units).Build())));
}

Indices Checked(const std::vector<size_t>& columns, size_t cols) {
  for (const size_t j : columns) {
    if (j >= cols) RefuseArgument("column ", j, " is past the last of ", cols);
  }
  return {columns.begin(), columns.end()};
}

}  // namespace

AugmentedSystem::AugmentedSystem(const ParametricProblem& problem)
    : job(problem.job),
      a(problem.a),
      whole(a),
      wanted(problem.entries.empty() ? AllIndices(a.cols())
                                     : Checked(problem.entries, a.cols())) {
  using enum ParametricJob;
  if ((job == kInverse || job == kDeterminant) && a.rows() != a.cols())
    RefuseArgument("the matrix is ", a.rows(), "x", a.cols(), ", not square");
  if (job == kReducedEchelonForm || job == kNullspace) {
    order = WholeOrder(problem.column_order, a.cols());
  } else if (!problem.column_order.empty()) {
    RefuseArgument("a column order is for echelon forms and nullspaces");
  } else if (job == kSolve) {
    whole = SideBySide(a, problem.b);
  } else if (job == kInverse) {
    transposed = !problem.entries.empty();
    if (transposed) a = a.Transposed();
    whole = SideBySide(a, UnitVectors(a, wanted));
    wanted = AllIndices(a.cols());
  } else if (!problem.entries.empty()) {
    RefuseArgument("a rank or a determinant has no entries to choose from");
  }
  minors = MinorSize(matrix());
}

ParametricMatrix SideBySide(const ParametricMatrix& a,
                            const ParametricMatrix& b) {
  if (b.rows() != a.rows())
    RefuseArgument("the right-hand side has ", b.rows(),
                   " rows, but the matrix has ", a.rows());
  if (b.parameters() != a.parameters())
    RefuseArgument("the two sides have different parameters");
  const ExpressionMatrix &left = a.storage(), &right = b.storage();
  ExpressionMatrix both;
  both.cols = a.cols() + b.cols();
  both.table = left.table.Copy();
  const Indices renamed = both.table.AddAll(right.table);
  for (size_t i = 0; i < a.rows(); ++i, both.EndRow()) {
    left.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      both.column.push_back(j);
      both.expression.push_back(left.expression[entry]);
    });
    right.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      both.column.push_back(a.cols() + j);
      both.expression.push_back(renamed[right.expression[entry]]);
    });
  }
  return AdoptExpressions(std::move(both));
}

void RefuseDivision(const ExpressionMatrix& a, uint32_t expression) {
  RefuseArgument("the entry ", Quote(a.table.text(expression)),
                 " divides by zero under the modulus");
}

}  // namespace lacuna::internal
