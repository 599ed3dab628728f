#include "lacuna/integer/homology.h"

#include <algorithm>
#include <map>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/integer/diagonalize.h"
#include "lacuna/integer/integer_kernel.h"
#include "lacuna/integer/smith_search.h"
#include "lacuna/invariants/kernel.h"
#include "lacuna/invariants/rank_search.h"
#include "lacuna/invariants/run_job.h"
#include "lacuna/runtime/seed.h"

namespace lacuna {
namespace {

using internal::AllIndices;
using internal::Indices;
using internal::IntegerRows;
using internal::Job;
using Groups = Probable<std::vector<HomologyGroup>>;

RationalMatrix Zero(size_t rows, size_t cols) {
  return *RationalMatrix::Builder(rows, cols).Build();
}

// Modulo `modulus`, unless that is 0.
RationalMatrix Product(const RationalMatrix& left, const RationalMatrix& right,
                       const mpz_class& modulus) {
  const internal::IntegerMatrix &a = left.internal_numerators(),
                                &b = right.internal_numerators();
  RationalMatrix::Builder product(a.rows(), b.cols);
  std::vector<mpq_class> sums(b.cols);
  Indices reached;
  for (size_t i = 0; i < a.rows(); ++i) {
    if (i % 64 == 0) internal::Poll();
    a.ForEachInRow(i, [&](uint32_t k, size_t outer) {
      b.ForEachInRow(k, [&](uint32_t j, size_t inner) {
        if (sums[j] == 0) reached.push_back(j);
        mpz_addmul(sums[j].get_num_mpz_t(), a.value[outer], b.value[inner]);
      });
    });
    for (const uint32_t j : reached) {
      if (modulus != 0) sums[j].get_num() %= modulus;
      if (sums[j] != 0) product.Add(i, j, sums[j]);
      sums[j] = 0;
    }
    reached.clear();
  }
  return *std::move(product).Build();
}

absl::Status CheckComplex(const std::vector<RationalMatrix>& boundaries,
                          const mpz_class& modulus) {
  for (size_t k = 0; k < boundaries.size(); ++k) {
    LACUNA_RETURN_IF_ERROR(internal::CheckInteger(boundaries[k]));
    if (k == 0) continue;
    if (boundaries[k - 1].cols() != boundaries[k].rows()) {
      return absl::InvalidArgumentError(absl::StrCat(
          "boundary ", k - 1, " has ", boundaries[k - 1].cols(),
          " columns, but the next has ", boundaries[k].rows(), " rows"));
    }
    if (Product(boundaries[k - 1], boundaries[k], modulus).nonzeros() > 0) {
      return absl::InvalidArgumentError(
          absl::StrCat("boundary ", k - 1, " times the next is not zero"));
    }
  }
  return absl::OkStatus();
}

// The chains outside a largest minor of `incoming` complement its image.
absl::StatusOr<HomologyGroup> GeneratedModulo(const RationalMatrix& outgoing,
                                              const RationalMatrix& incoming,
                                              Job& job) {
  LACUNA_ASSIGN_OR_RETURN(
      const internal::Minor minor,
      job.FindMinor(incoming, job.Limits(incoming, internal::Proof::kAlways)));
  const Indices others = internal::OtherIndices(incoming.rows(), minor.rows);
  LACUNA_ASSIGN_OR_RETURN(
      const internal::Kernel kernel,
      FindKernel(
          internal::Submatrix(outgoing, AllIndices(outgoing.rows()), others),
          AllIndices(others.size()), job));
  IntegerRows cycles(incoming.rows());
  for (uint32_t k = 0; k < kernel.vectors.size(); ++k) {
    cycles[others[kernel.vectors[k].free_column]].push_back({k, 1});
    for (const auto& [j, value] : kernel.vectors[k].terms)
      cycles[others[j]].push_back({k, value});
  }
  return HomologyGroup{kernel.vectors.size(),
                       {},
                       internal::MatrixOf(cycles, kernel.vectors.size())};
}

// In the basis that makes `incoming` diagonal, its pivots' chains generate the
// torsion, and the cycles among the other chains the free part.
absl::StatusOr<HomologyGroup> Generated(const RationalMatrix& outgoing,
                                        const RationalMatrix& incoming,
                                        Job& job) {
  if (job.options().modulus) return GeneratedModulo(outgoing, incoming, job);
  LACUNA_ASSIGN_OR_RETURN(
      const internal::Peeled form,
      Diagonalize(incoming.internal_numerators(), job.memory()));
  const Indices others =
      internal::OtherIndices(incoming.rows(), form.PivotRows());
  IntegerRows chains(incoming.rows()), cycles(incoming.rows());
  for (uint32_t k = 0; k < others.size(); ++k) chains[others[k]] = {{k, 1}};
  form.rows.ApplyInverse(chains);
  LACUNA_ASSIGN_OR_RETURN(
      const RationalMatrix free,
      FindIntegerKernel(
          Product(outgoing, internal::MatrixOf(chains, others.size()), 0),
          job));
  IntegerRows weights = internal::RowsOf(free.internal_numerators());
  for (size_t k = 0; k < others.size(); ++k)
    cycles[others[k]] = std::move(weights[k]);
  HomologyGroup group{.rank = free.cols()};
  uint32_t count = free.cols();
  for (const auto& [i, j, value] : form.pivots) {
    if (abs(value) == 1) continue;
    if (group.torsion.empty() || group.torsion.back().value != abs(value))
      group.torsion.push_back({abs(value)});
    ++group.torsion.back().multiplicity;
    cycles[i] = {{count++, 1}};
  }
  form.rows.ApplyInverse(cycles);
  group.generators = internal::MatrixOf(cycles, count);
  return group;
}

// With the rank of `incoming` in place of the Betti number.
absl::StatusOr<Probable<HomologyGroup>> Image(const RationalMatrix& incoming,
                                              Job& job) {
  if (job.options().modulus) {
    LACUNA_ASSIGN_OR_RETURN(const Probable<size_t> rank,
                            FindRank(incoming, job));
    return Probable<HomologyGroup>{{.rank = rank.value}, rank.error_bound};
  }
  LACUNA_ASSIGN_OR_RETURN(const auto factors,
                          FindInvariantFactors(incoming, job));
  Probable<HomologyGroup> image{{}, factors.error_bound};
  for (const auto& [order, times] : factors.value) {
    image.value.rank += times;
    if (order != 1) image.value.torsion.push_back({order, times});
  }
  return image;
}

absl::StatusOr<Groups> Compute(const std::vector<RationalMatrix>& boundaries,
                               bool generators, Job& job) {
  LACUNA_RETURN_IF_ERROR(
      CheckComplex(boundaries, job.options().modulus.value_or(0)));
  Groups groups;
  if (boundaries.empty()) return groups;
  const RationalMatrix bottom = Zero(0, boundaries[0].rows()),
                       top = Zero(boundaries.back().cols(), 0);
  size_t outgoing_rank = 0;
  for (size_t k = 0; k < boundaries.size() + (top.rows() > 0); ++k) {
    const RationalMatrix& incoming =
        k < boundaries.size() ? boundaries[k] : top;
    if (generators) {
      LACUNA_ASSIGN_OR_RETURN(
          groups.value.emplace_back(),
          Generated(k > 0 ? boundaries[k - 1] : bottom, incoming, job));
      continue;
    }
    LACUNA_ASSIGN_OR_RETURN(Probable<HomologyGroup> image,
                            Image(incoming, job));
    const size_t cycles =
        incoming.rows() - std::exchange(outgoing_rank, image.value.rank);
    groups.value.push_back(
        {cycles - image.value.rank, std::move(image.value.torsion)});
    groups.error_bound = std::max(groups.error_bound, image.error_bound);
  }
  return groups;
}

}  // namespace

absl::StatusOr<Groups> Homology(const std::vector<RationalMatrix>& boundaries,
                                const HomologyOptions& options,
                                SolveStats* stats) {
  return internal::RunJob(
      options.generators ? internal::Repeatable(options) : options, stats,
      [&](Job& job) { return Compute(boundaries, options.generators, job); });
}

}  // namespace lacuna
