#include "lacuna/invariants/echelon.h"

#include "lacuna/blackbox/stored/lowest_terms.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/kernel.h"
#include "lacuna/runtime/seed.h"

namespace lacuna {
namespace {

using internal::Context;
using internal::Indices;
using internal::Kernel;
using internal::KernelVector;

// Which of the columns are named.
std::vector<bool> Marked(const std::vector<size_t>& named, size_t cols) {
  std::vector<bool> marked(cols);
  for (const size_t j : named) {
    if (j >= cols)
      internal::RefuseArgument("column ", j, " is past the last of ", cols);
    marked[j] = true;
  }
  return marked;
}

Indices WholeOrder(const std::vector<size_t>& first, size_t cols) {
  const auto named = Marked(first, cols);
  Indices order(first.begin(), first.end());
  for (size_t j = 0; j < cols; ++j) {
    if (!named[j]) order.push_back(j);
  }
  if (order.size() != cols)
    internal::RefuseArgument("the column order names a column twice");
  return order;
}

size_t Terms(const Kernel& kernel) {
  size_t terms = 0;
  for (const KernelVector& x : kernel.vectors) terms += x.terms.size();
  return terms;
}

RationalMatrix AsRows(Kernel& kernel, const std::vector<bool>& wanted,
                      Context& context) {
  Indices pivots = kernel.columns;
  std::erase_if(pivots, [&](uint32_t j) { return !wanted[j]; });
  const Indices row_of = internal::PlacesIn(wanted.size(), pivots);
  RationalMatrix::Builder rows(pivots.size(), wanted.size());
  if (pivots.size() == kernel.columns.size())
    rows.Reserve(Terms(kernel) + pivots.size());
  for (size_t k = 0; k < pivots.size(); ++k) rows.Add(k, pivots[k], 1);
  const mpz_class modulus = context.modulus.value_or(0);
  mpq_class value;
  internal::Stage stage(context.progress, "reducing", 0.8);
  size_t done = 0;
  for (KernelVector& x : kernel.vectors) {
    stage.Report(done++, kernel.vectors.size());
    const internal::Stage own(context.progress, nullptr,
                              1.0 / kernel.vectors.size());
    std::erase_if(x.terms,
                  [&](const auto& term) { return !wanted[term.column]; });
    std::vector<mpz_srcptr> numerators;
    numerators.reserve(x.terms.size());
    for (const auto& term : x.terms)
      numerators.push_back(term.value.get_mpz_t());
    const mpz_class shared =
        internal::SharedPart(x.free_value, numerators, context);
    for (const auto& term : std::exchange(x.terms, {})) {
      const mpz_class common = gcd(term.value, shared);
      value.get_num() = modulus - term.value / common;
      value.get_den() = x.free_value / common;
      rows.AddReduced(row_of[term.column], x.free_column, value);
    }
  }
  return *std::move(rows).Build();
}

RationalMatrix AsBasis(Kernel& kernel, const std::vector<bool>& wanted,
                       Context&) {
  std::erase_if(kernel.vectors,
                [&](const KernelVector& x) { return !wanted[x.free_column]; });
  RationalMatrix::Builder basis(wanted.size(), kernel.vectors.size());
  basis.Reserve(Terms(kernel) + kernel.vectors.size());
  mpq_class value;
  for (size_t k = 0; k < kernel.vectors.size(); ++k) {
    KernelVector& x = kernel.vectors[k];
    x.terms.push_back({x.free_column, x.free_value});
    for (auto& term : std::exchange(x.terms, {})) {
      value.get_num().swap(term.value);
      basis.Add(term.column, k, value);
    }
  }
  return *std::move(basis).Build();
}

absl::StatusOr<Echelon> Compute(const RationalMatrix& a,
                                const EchelonOptions& options,
                                SolveStats* stats, decltype(AsRows) present) {
  return internal::CallInvariant<Echelon>(
      {a}, internal::Repeatable(options), stats, [&](Context& context) {
        const Indices order = WholeOrder(options.column_order, a.cols());
        std::vector<bool> wanted = Marked(options.entries, a.cols());
        if (options.entries.empty()) wanted.flip();
        Kernel kernel = FindKernel(a, order, context);
        std::sort(kernel.rows.begin(), kernel.rows.end());
        return Echelon{present(kernel, wanted, context),
                       {kernel.columns.begin(), kernel.columns.end()},
                       {kernel.rows.begin(), kernel.rows.end()}};
      });
}

}  // namespace

absl::StatusOr<Echelon> ReducedEchelonForm(const RationalMatrix& a,
                                           const EchelonOptions& options,
                                           SolveStats* stats) {
  return Compute(a, options, stats, AsRows);
}

absl::StatusOr<Echelon> Nullspace(const RationalMatrix& a,
                                  const EchelonOptions& options,
                                  SolveStats* stats) {
  return Compute(a, options, stats, AsBasis);
}

}  // namespace lacuna
