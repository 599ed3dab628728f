#include "lacuna/integer/smith.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/integer/diagonalize.h"
#include "lacuna/integer/smith_search.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/runtime/seed.h"

namespace lacuna {
namespace {

using internal::Context;
using internal::Indices;
using internal::IntegerRows;

void CheckCall(const RationalMatrix& a, const Context& context) {
  if (context.modulus)
    internal::RefuseArgument("the Smith form takes no modulus");
  internal::CheckInteger(a);
}

// The operations as a matrix, with the rows `first` on top.
IntegerRows Transform(const internal::Operations& operations, size_t size,
                      Indices first, Context& context) {
  IntegerRows rows(size), ordered;
  for (uint32_t i = 0; i < size; ++i) rows[i] = {{i, 1}};
  operations.Apply(rows, context.progress);
  const Indices others = internal::OtherIndices(size, first);
  first.insert(first.end(), others.begin(), others.end());
  for (const uint32_t i : first) ordered.push_back(std::move(rows[i]));
  return ordered;
}

}  // namespace

absl::StatusOr<Probable<std::vector<InvariantFactor>>> InvariantFactors(
    const RationalMatrix& a, const InvariantOptions& options,
    SolveStats* stats) {
  using Factors = Probable<std::vector<InvariantFactor>>;
  return internal::CallInvariant<Factors>(
      {a}, options, stats, [&](Context& context) {
        CheckCall(a, context);
        const auto orders = FindInvariantFactors(a, context);
        Factors factors{{}, orders.error_bound};
        for (const auto& [order, times] : orders.value)
          factors.value.push_back({order, times});
        return factors;
      });
}

absl::StatusOr<SmithDecomposition> SmithForm(const RationalMatrix& a,
                                             const InvariantOptions& options,
                                             SolveStats* stats) {
  return internal::CallInvariant<SmithDecomposition>(
      {a}, internal::Repeatable(options), stats, [&](Context& context) {
        CheckCall(a, context);
        const internal::Peeled form =
            Diagonalize(internal::Numerators(a), context);
        IntegerRows u =
            Transform(form.rows, a.rows(), form.PivotRows(), context);
        std::vector<InvariantFactor> factors;
        for (size_t k = 0; k < form.pivots.size(); ++k) {
          const mpz_class& value = form.pivots[k].value;
          for (auto& term : u[k]) term.value *= sgn(value);
          if (factors.empty() || factors.back().value != abs(value))
            factors.push_back({abs(value)});
          ++factors.back().multiplicity;
        }
        return SmithDecomposition{
            std::move(factors), internal::MatrixOf(u, a.rows()),
            internal::Transposed(internal::MatrixOf(
                Transform(form.columns, a.cols(), form.PivotColumns(), context),
                a.cols()))};
      });
}

}  // namespace lacuna
