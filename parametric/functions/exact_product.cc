#include "lacuna/parametric/functions/exact_product.h"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <vector>

#include "lacuna/parametric/functions/denominators.h"

namespace lacuna::internal {

std::optional<std::pair<size_t, size_t>> NonzeroOfProduct(
    const PolynomialMatrix& a, const FunctionMatrix& x,
    const PolynomialRing& ring, Context& context) {
  const PhaseScope phase(context.progress, Phase::kProof);
  Stage stage(context.progress, "proving", 0.9);
  DenominatorTable denominators(ring);
  std::vector<uint32_t> below;
  std::vector<size_t> starts(x.rows + 1);
  for (const FunctionMatrix::Entry& entry : x.entries) {
    below.push_back(denominators.Of(entry.value));
    ++starts[entry.row + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  struct Term {
    size_t column;
    uint32_t denominator;
    const IntegerPolynomial* factor;
    const IntegerPolynomial* numerator;
  };
  std::vector<Term> terms;
  IntegerPolynomial sum, part;
  for (size_t i = 0; i < a.pattern.rows(); ++i) {
    stage.Report(i, a.pattern.rows());
    terms.clear();
    a.pattern.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      for (size_t k = starts[j]; k < starts[j + 1]; ++k)
        terms.push_back({x.entries[k].column, below[k],
                         &a.polynomials[a.polynomial_of[entry]],
                         &x.entries[k].value.numerator()});
    });
    std::sort(terms.begin(), terms.end(), [](const Term& s, const Term& t) {
      return std::tie(s.column, s.denominator) <
             std::tie(t.column, t.denominator);
    });
    for (auto term = terms.begin(); term != terms.end();) {
      const size_t column = term->column;
      uint32_t common = DenominatorTable::kOne;
      auto end = term;
      for (; end != terms.end() && end->column == column; ++end)
        common = denominators.Lcm(common, end->denominator);
      while (term != end) {
        const uint32_t own = term->denominator;
        part.clear();
        for (; term != end && term->denominator == own; ++term)
          PolynomialRing::AddProduct(*term->factor, *term->numerator,
                                     own == common ? sum : part);
        PolynomialRing::AddProduct(part, denominators.Cofactor(common, own),
                                   sum);
      }
      ring.Reduce(sum);
      if (!sum.empty()) return std::pair(i, column);
    }
  }
  return std::nullopt;
}

std::optional<std::pair<size_t, size_t>> NonzeroOfResidual(
    const PolynomialMatrix& system, FunctionMatrix x,
    const PolynomialRing& ring, Context& context) {
  const RationalFunction minus_one =
      AdoptFunction(Shared(ring.Negated({1})), nullptr);
  for (size_t side = 0; side < x.cols; ++side)
    x.entries.push_back({x.rows++, side, minus_one});
  return NonzeroOfProduct(system, x, ring, context);
}

void ClearDenominators(FunctionMatrix& a, bool of_rows,
                       const PolynomialRing& ring) {
  const FunctionMatrix before = a;
  DenominatorTable denominators(ring);
  std::vector<uint32_t> common(of_rows ? a.rows : a.cols,
                               DenominatorTable::kOne);
  for (const auto& [i, j, f] : before.entries) {
    uint32_t& own = common[of_rows ? i : j];
    own = denominators.Lcm(own, denominators.Of(f));
  }
  for (auto& [i, j, f] : a.entries) {
    const IntegerPolynomial& scale =
        denominators.Cofactor(common[of_rows ? i : j], denominators.Of(f));
    f = AdoptFunction(Shared(ring.Multiply(f.numerator(), scale)), nullptr);
  }
}

}  // namespace lacuna::internal
