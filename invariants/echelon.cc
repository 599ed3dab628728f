#include "lacuna/invariants/echelon.h"

#include "lacuna/blackbox/stored/lowest_terms.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/invariants/echelon_options.h"
#include "lacuna/invariants/few_rows.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/kernel.h"
#include "lacuna/invariants/kernel_sample.h"
#include "lacuna/invariants/modular_kernel.h"
#include "lacuna/runtime/seed.h"

namespace lacuna {
namespace {

using internal::Context;
using internal::Indices;
using internal::Kernel;
using internal::KernelVector;
using internal::ModularEchelon;

size_t Terms(const std::vector<KernelVector>& vectors) {
  size_t terms = 0;
  for (const KernelVector& x : vectors) terms += x.terms.size();
  return terms;
}

RationalMatrix AsRows(Kernel& kernel, const std::vector<bool>& wanted,
                      Context& context) {
  Indices pivots = kernel.columns;
  std::erase_if(pivots, [&](uint32_t j) { return !wanted[j]; });
  const Indices row_of = internal::PlacesIn(wanted.size(), pivots);
  RationalMatrix::Builder rows(pivots.size(), wanted.size());
  if (pivots.size() == kernel.columns.size())
    rows.Reserve(Terms(kernel.vectors) + pivots.size());
  for (size_t k = 0; k < pivots.size(); ++k) rows.Add(k, pivots[k], 1);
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
      value.get_num() = -term.value / common;
      value.get_den() = x.free_value / common;
      rows.AddReduced(row_of[term.column], x.free_column, value);
    }
  }
  return *std::move(rows).Build();
}

RationalMatrix AsBasis(std::vector<KernelVector> vectors,
                       const std::vector<bool>& wanted) {
  std::erase_if(vectors,
                [&](const KernelVector& x) { return !wanted[x.free_column]; });
  RationalMatrix::Builder basis(wanted.size(), vectors.size());
  basis.Reserve(Terms(vectors) + vectors.size());
  mpq_class value;
  for (size_t k = 0; k < vectors.size(); ++k) {
    KernelVector& x = vectors[k];
    x.terms.push_back({x.free_column, x.free_value});
    for (auto& term : std::exchange(x.terms, {})) {
      value.get_num().swap(term.value);
      basis.Add(term.column, k, value);
    }
  }
  return *std::move(basis).Build();
}

// The same two modulo a prime.
RationalMatrix AsRows(const ModularEchelon& form, const Indices& free,
                      const std::vector<bool>& wanted, const mpz_class& prime) {
  const internal::IntegerMatrix& kernel = form.kernel;
  internal::IntegerMatrix rows;
  rows.cols = wanted.size();
  rows.column.reserve(kernel.entries() + form.pivots.size());
  rows.value.Reserve(rows.column.capacity(), kernel.value.limbs());
  const int64_t word = (prime >> 62) == 0 ? prime.get_si() : 0;
  mpz_class value;
  // A column order may have unsorted the terms.
  std::vector<std::pair<uint32_t, size_t>> terms;
  for (const uint32_t pivot : form.pivots) {
    if (!wanted[pivot]) continue;
    terms.assign(1, {pivot, 0});
    kernel.ForEachInRow(pivot, [&](uint32_t k, size_t entry) {
      terms.emplace_back(free[k], entry);
    });
    if (!std::is_sorted(terms.begin(), terms.end()))
      std::sort(terms.begin(), terms.end());
    for (const auto& [j, entry] : terms) {
      rows.column.push_back(j);
      if (j == pivot || word != 0) {
        rows.value.Append(j == pivot ? 1 : word - kernel.value.word(entry));
      } else {
        mpz_sub(value.get_mpz_t(), prime.get_mpz_t(), kernel.value[entry]);
        rows.value.Append(value.get_mpz_t());
      }
    }
    rows.EndRow();
  }
  return internal::TakeAsRational(std::move(rows));
}

RationalMatrix AsBasis(internal::IntegerMatrix kernel, const Indices& free,
                       const std::vector<bool>& wanted) {
  Indices kept = internal::AllIndices(free.size());
  std::erase_if(kept, [&](uint32_t k) { return !wanted[free[k]]; });
  if (kept.size() < free.size())
    kernel = kernel.Submatrix(internal::AllIndices(kernel.rows()), kept);
  return internal::TakeAsRational(std::move(kernel));
}

enum class Form { kRows, kBasis };

Echelon WholeForm(const RationalMatrix& a, const EchelonOptions& options,
                  Form form, Context& context) {
  const Indices order = internal::WholeOrder(options.column_order, a.cols());
  std::vector<bool> wanted = internal::Marked(options.entries, a.cols());
  if (options.entries.empty()) wanted.flip();
  const auto with = [](RationalMatrix matrix, const Indices& pivots,
                       Indices rows) {
    std::sort(rows.begin(), rows.end());
    return Echelon{std::move(matrix),
                   {pivots.begin(), pivots.end()},
                   {rows.begin(), rows.end()}};
  };
  if (form == Form::kRows && !options.entries.empty() && !options.list_rows &&
      !options.list_pivots) {
    if (auto few = FindFewRows(a, order, wanted, context))
      return with(std::move(few->matrix), few->pivots, {});
  }
  if (!context.modulus) {
    Kernel kernel = FindKernel(a, order, context);
    RationalMatrix matrix = form == Form::kRows
                                ? AsRows(kernel, wanted, context)
                                : AsBasis(std::move(kernel.vectors), wanted);
    return with(std::move(matrix), kernel.columns, kernel.rows);
  }
  ModularEchelon echelon =
      FindModularEchelon(a, order, options.list_rows, context);
  const Indices place = internal::PlacesIn(a.cols(), echelon.pivots);
  Indices free = order;
  std::erase_if(free,
                [&](uint32_t j) { return place[j] != internal::kNoIndex; });
  RationalMatrix matrix =
      form == Form::kRows ? AsRows(echelon, free, wanted, *context.modulus)
                          : AsBasis(std::move(echelon.kernel), free, wanted);
  return with(std::move(matrix), echelon.pivots, echelon.rows);
}

Echelon AnyKernel(const RationalMatrix& a, const EchelonOptions& options,
                  Context& context) {
  const bool composite =
      context.modulus && !internal::IsPrimeModulus(*context.modulus);
  if (!composite && options.count == 0)
    return WholeForm(a, options, Form::kBasis, context);
  if (!options.column_order.empty() || !options.entries.empty()) {
    internal::RefuseArgument(
        "a column order and chosen entries need pivots, which ",
        composite ? "only a prime modulus gives"
                  : "a count of vectors does not give");
  }
  if (!context.modulus)
    return {AsBasis(SampleKernel(a, options.count, context),
                    std::vector<bool>(a.cols(), true)),
            {},
            {}};
  return {internal::TakeAsRational(
              composite ? GenerateKernel(
                              a, options.count == 0 ? SIZE_MAX : options.count,
                              context)
                        : SampleModularKernel(a, options.count, context)),
          {},
          {}};
}

}  // namespace

absl::StatusOr<Echelon> ReducedEchelonForm(const RationalMatrix& a,
                                           const EchelonOptions& options,
                                           SolveStats* stats) {
  if (options.count > 0)
    return absl::InvalidArgumentError(
        "a count of vectors is for the nullspace");
  return internal::CallInvariant<Echelon>(
      {a}, internal::Repeatable(options), stats,
      [&](Context& context) {
        return WholeForm(a, options, Form::kRows, context);
      },
      internal::Sharing::kAlone,
      "a reduced echelon form needs a field, in which every pivot can be "
      "scaled to 1");
}

absl::StatusOr<Echelon> Nullspace(const RationalMatrix& a,
                                  const EchelonOptions& options,
                                  SolveStats* stats) {
  return internal::CallInvariant<Echelon>(
      {a}, internal::Repeatable(options), stats,
      [&](Context& context) { return AnyKernel(a, options, context); },
      internal::Sharing::kAlone, internal::kAnyModulus);
}

}  // namespace lacuna
