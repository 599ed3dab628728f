#include "lacuna/integer/integer_kernel.h"

#include "lacuna/blackbox/stored/scaling.h"
#include "lacuna/elimination/integer/congruences.h"
#include "lacuna/elimination/integer/peeling.h"
#include "lacuna/invariants/kernel.h"

namespace lacuna::internal {
namespace {

// An integer solution is an integer combination of the vectors that are 1 in a
// free column. Those combinations that are integral form a lattice.
IntegerRows Saturated(std::vector<KernelVector> vectors, size_t cols,
                      Context& context) {
  IntegerRows basis, fractional;
  mpz_class modulus = 1;
  for (const KernelVector& x : vectors) modulus = lcm(modulus, x.free_value);
  IntegerRows by_place(cols);
  for (KernelVector& x : vectors) {
    x.terms.push_back({x.free_column, x.free_value});
    std::sort(x.terms.begin(), x.terms.end(),
              [](const auto& s, const auto& t) { return s.column < t.column; });
    if (x.free_value == 1) {
      basis.push_back(std::move(x.terms));
      continue;
    }
    fractional.push_back(Combination(modulus / x.free_value, x.terms, 0, {}));
    for (const auto& [j, value] : fractional.back()) {
      if (j != x.free_column)
        by_place[j].push_back(
            {static_cast<uint32_t>(fractional.size() - 1), value % modulus});
    }
  }
  CongruenceLattice lattice(fractional.size(), modulus, context.progress);
  for (IntegerRow& terms : by_place) {
    if (terms.empty()) continue;
    std::vector<mpz_class> coefficients(fractional.size());
    for (auto& [k, value] : terms) coefficients[k].swap(value);
    lattice.Require(coefficients);
  }
  const IntegerRows& weights = lattice.basis();
  const size_t first = basis.size();
  basis.resize(first + fractional.size());
  context.pool.ForEach(
      fractional.size(), 1e3 * fractional.size() * cols, [&](size_t k, int) {
        IntegerRow& x = basis[first + k];
        for (const auto& [l, weight] : weights[k])
          x = Combination(1, x, weight, fractional[l]);
        for (auto& term : x)
          mpz_divexact(term.value.get_mpz_t(), term.value.get_mpz_t(),
                       modulus.get_mpz_t());
      });
  return basis;
}

}  // namespace

RationalMatrix FindIntegerKernel(const RationalMatrix& a, Context& context) {
  const Peeled form = Peel(ScaledMatrix(a, ScaledMatrix::Lines::kRows).matrix(),
                           {.keep_operations = true}, context);
  const size_t core_cols = form.core_columns.size();
  Kernel kernel = FindKernel(MatrixOf(form.core, core_cols),
                             AllIndices(core_cols), context);
  IntegerRows by_place(a.cols());
  uint32_t count = 0;
  Indices taken = form.PivotColumns();
  taken.insert(taken.end(), form.core_columns.begin(), form.core_columns.end());
  for (const uint32_t j : OtherIndices(a.cols(), taken))
    by_place[j].push_back({count++, 1});
  for (IntegerRow& x :
       Saturated(std::move(kernel.vectors), core_cols, context)) {
    for (auto& [j, value] : x)
      by_place[form.core_columns[j]].push_back({count, std::move(value)});
    ++count;
  }
  form.columns.ApplyTranspose(by_place, context.progress);
  return MatrixOf(by_place, count);
}

}  // namespace lacuna::internal
