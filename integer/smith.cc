#include "lacuna/integer/smith.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/integer/diagonalize.h"
#include "lacuna/integer/integer_call.h"
#include "lacuna/integer/smith_search.h"
#include "lacuna/integer/torsion_generators.h"

namespace lacuna {
namespace {

using internal::Context;
using internal::Indices;
using internal::IntegerRows;

constexpr char kJob[] = "the Smith form";

void Append(const mpz_class& value, size_t times,
            std::vector<InvariantFactor>& factors) {
  if (times == 0) return;
  if (factors.empty() || factors.back().value != value)
    factors.push_back({value});
  factors.back().multiplicity += times;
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
  return internal::CallOnIntegers<Factors>(
      kJob, a, options, stats, [&](Context& context) {
        const auto orders = FindInvariantFactors(a, context);
        Factors factors{{}, orders.error_bound};
        for (const auto& [order, times] : orders.value)
          factors.value.push_back({order, times});
        return factors;
      });
}

absl::StatusOr<Probable<CokernelGenerators>> SmithGenerators(
    const RationalMatrix& a, const InvariantOptions& options,
    SolveStats* stats) {
  using Result = Probable<CokernelGenerators>;
  return internal::CallOnIntegers<Result>(
      kJob, a, options, stats, [&](Context& context) {
        auto [torsion, error_bound] = FindTorsionGenerators(a, context);
        std::vector<InvariantFactor> factors;
        Append(1, torsion.rank - torsion.summands.size(), factors);
        IntegerRows generators;
        for (auto& [order, generator] : torsion.summands) {
          Append(order, 1, factors);
          generators.push_back(std::move(generator));
        }
        return Result{
            {std::move(factors), internal::MatrixOf(generators, a.cols())},
            error_bound};
      });
}

absl::StatusOr<SmithDecomposition> SmithForm(const RationalMatrix& a,
                                             const InvariantOptions& options,
                                             SolveStats* stats) {
  return internal::CallOnIntegers<SmithDecomposition>(
      kJob, a, internal::Repeatable(options), stats, [&](Context& context) {
        const internal::Peeled form =
            Diagonalize(internal::Numerators(a), context);
        IntegerRows u =
            Transform(form.rows, a.rows(), form.PivotRows(), context);
        std::vector<InvariantFactor> factors;
        for (size_t k = 0; k < form.pivots.size(); ++k) {
          const mpz_class& value = form.pivots[k].value;
          for (auto& term : u[k]) term.value *= sgn(value);
          Append(abs(value), 1, factors);
        }
        return SmithDecomposition{
            std::move(factors), internal::MatrixOf(u, a.rows()),
            internal::Transposed(internal::MatrixOf(
                Transform(form.columns, a.cols(), form.PivotColumns(), context),
                a.cols()))};
      });
}

}  // namespace lacuna
