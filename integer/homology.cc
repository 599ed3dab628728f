#include "lacuna/integer/homology.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/integer/diagonalize.h"
#include "lacuna/integer/integer_kernel.h"
#include "lacuna/integer/smith_search.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/modular_kernel.h"
#include "lacuna/invariants/rank_search.h"
#include "lacuna/planner/minors.h"
#include "lacuna/runtime/seed.h"

namespace lacuna {
namespace {

using internal::AllIndices;
using internal::Context;
using internal::Indices;
using internal::IntegerRows;
using Groups = Probable<std::vector<HomologyGroup>>;

RationalMatrix Zero(size_t rows, size_t cols) {
  return *RationalMatrix::Builder(rows, cols).Build();
}

// Modulo `modulus`, unless that is 0.
RationalMatrix Product(const RationalMatrix& left, const RationalMatrix& right,
                       const mpz_class& modulus, Context& context) {
  const internal::IntegerMatrix &a = internal::Numerators(left),
                                &b = internal::Numerators(right);
  RationalMatrix::Builder product(a.rows(), b.cols);
  std::vector<mpq_class> sums(b.cols);
  Indices reached;
  for (size_t i = 0; i < a.rows(); ++i) {
    if (i % 64 == 0) context.progress.Poll();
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

void CheckComplex(const std::vector<RationalMatrix>& boundaries,
                  Context& context) {
  for (size_t k = 0; k < boundaries.size(); ++k) {
    internal::CheckInteger(boundaries[k]);
    if (k == 0) continue;
    if (boundaries[k - 1].cols() != boundaries[k].rows()) {
      internal::RefuseArgument(
          "boundary ", k - 1, " has ", boundaries[k - 1].cols(),
          " columns, but the next has ", boundaries[k].rows(), " rows");
    }
    if (Product(boundaries[k - 1], boundaries[k], context.modulus.value_or(0),
                context)
            .nonzeros() > 0) {
      internal::RefuseArgument("boundary ", k - 1,
                               " times the next is not zero");
    }
  }
}

// The chains outside a largest minor of `incoming` complement its image.
HomologyGroup GeneratedModulo(const RationalMatrix& outgoing,
                              const RationalMatrix& incoming,
                              Context& context) {
  const internal::Minor minor =
      internal::LargestMinor(incoming, context, internal::Proof::kAlways);
  const Indices others = internal::OtherIndices(incoming.rows(), minor.rows);
  const RationalMatrix kernel = internal::TakeAsRational(
      FindModularEchelon(
          internal::Submatrix(outgoing, AllIndices(outgoing.rows()), others),
          AllIndices(others.size()), /*with_rows=*/false, context)
          .kernel);
  IntegerRows cycles(incoming.rows()),
      own = internal::RowsOf(internal::Numerators(kernel));
  for (size_t j = 0; j < others.size(); ++j)
    cycles[others[j]] = std::move(own[j]);
  return HomologyGroup{
      kernel.cols(), {}, internal::MatrixOf(cycles, kernel.cols())};
}

// In the basis that makes `incoming` diagonal, its pivots' chains generate the
// torsion, and the cycles among the other chains the free part.
HomologyGroup Generated(const RationalMatrix& outgoing,
                        const RationalMatrix& incoming, Context& context) {
  if (context.modulus) return GeneratedModulo(outgoing, incoming, context);
  const internal::Peeled form =
      Diagonalize(internal::Numerators(incoming), context);
  const Indices others =
      internal::OtherIndices(incoming.rows(), form.PivotRows());
  IntegerRows chains(incoming.rows()), cycles(incoming.rows());
  for (uint32_t k = 0; k < others.size(); ++k) chains[others[k]] = {{k, 1}};
  form.rows.ApplyInverse(chains, context.progress);
  const RationalMatrix free = FindIntegerKernel(
      Product(outgoing, internal::MatrixOf(chains, others.size()), 0, context),
      context);
  IntegerRows weights = internal::RowsOf(internal::Numerators(free));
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
  form.rows.ApplyInverse(cycles, context.progress);
  group.generators = internal::MatrixOf(cycles, count);
  return group;
}

// With the rank of `incoming` in place of the Betti number.
Probable<HomologyGroup> Image(const RationalMatrix& incoming,
                              Context& context) {
  if (context.modulus) {
    const Probable<size_t> rank = FindRank(incoming, context);
    return Probable<HomologyGroup>{{.rank = rank.value}, rank.error_bound};
  }
  const auto factors = FindInvariantFactors(incoming, context);
  Probable<HomologyGroup> image{{}, factors.error_bound};
  for (const auto& [order, times] : factors.value) {
    image.value.rank += times;
    if (order != 1) image.value.torsion.push_back({order, times});
  }
  return image;
}

Groups Compute(const std::vector<RationalMatrix>& boundaries, bool generators,
               Context& context) {
  CheckComplex(boundaries, context);
  Groups groups;
  if (boundaries.empty()) return groups;
  const RationalMatrix bottom = Zero(0, boundaries[0].rows()),
                       top = Zero(boundaries.back().cols(), 0);
  size_t outgoing_rank = 0;
  double nonzeros_left = 1;
  for (const RationalMatrix& boundary : boundaries)
    nonzeros_left += boundary.nonzeros();
  for (size_t k = 0; k < boundaries.size() + (top.rows() > 0); ++k) {
    const RationalMatrix& incoming =
        k < boundaries.size() ? boundaries[k] : top;
    const internal::Stage stage(
        context.progress, nullptr,
        std::min(1.0, (incoming.nonzeros() + 1) / nonzeros_left));
    nonzeros_left -= incoming.nonzeros();
    if (generators) {
      groups.value.emplace_back() =
          Generated(k > 0 ? boundaries[k - 1] : bottom, incoming, context);
      continue;
    }
    Probable<HomologyGroup> image = Image(incoming, context);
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
  return internal::CallInvariant<Groups>(
      boundaries, options.generators ? internal::Repeatable(options) : options,
      stats, [&](Context& context) {
        return Compute(boundaries, options.generators, context);
      });
}

}  // namespace lacuna
