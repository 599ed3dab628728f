#include "lacuna/integer/smith.h"

#include <utility>

#include "lacuna/integer/diagonalize.h"
#include "lacuna/integer/smith_search.h"
#include "lacuna/invariants/run_job.h"
#include "lacuna/runtime/seed.h"

namespace lacuna {
namespace {

using internal::Indices;
using internal::IntegerRows;
using internal::Job;

absl::Status CheckCall(const RationalMatrix& a,
                       const InvariantOptions& options) {
  if (options.modulus)
    return absl::InvalidArgumentError("the Smith form takes no modulus");
  return internal::CheckInteger(a);
}

// The operations as a matrix, with the rows `first` on top.
IntegerRows Transform(const internal::Operations& operations, size_t size,
                      Indices first) {
  IntegerRows rows(size), ordered;
  for (uint32_t i = 0; i < size; ++i) rows[i] = {{i, 1}};
  operations.Apply(rows);
  const Indices others = internal::OtherIndices(size, first);
  first.insert(first.end(), others.begin(), others.end());
  for (const uint32_t i : first) ordered.push_back(std::move(rows[i]));
  return ordered;
}

}  // namespace

absl::StatusOr<Probable<std::vector<InvariantFactor>>> InvariantFactors(
    const RationalMatrix& a, const InvariantOptions& options,
    SolveStats* stats) {
  LACUNA_RETURN_IF_ERROR(CheckCall(a, options));
  LACUNA_ASSIGN_OR_RETURN(const auto orders,
                          internal::RunJob(options, stats, [&](Job& job) {
                            return FindInvariantFactors(a, job);
                          }));
  Probable<std::vector<InvariantFactor>> factors{{}, orders.error_bound};
  for (const auto& [order, times] : orders.value)
    factors.value.push_back({order, times});
  return factors;
}

absl::StatusOr<SmithDecomposition> SmithForm(const RationalMatrix& a,
                                             const InvariantOptions& options,
                                             SolveStats* stats) {
  LACUNA_RETURN_IF_ERROR(CheckCall(a, options));
  return internal::RunJob(
      internal::Repeatable(options), stats,
      [&](Job& job) -> absl::StatusOr<SmithDecomposition> {
        LACUNA_ASSIGN_OR_RETURN(
            const internal::Peeled form,
            Diagonalize(a.internal_numerators(), job.memory()));
        IntegerRows u = Transform(form.rows, a.rows(), form.PivotRows());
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
                Transform(form.columns, a.cols(), form.PivotColumns()),
                a.cols()))};
      });
}

}  // namespace lacuna
