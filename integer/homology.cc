#include "lacuna/integer/homology.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/integer/unit_tearing.h"
#include "lacuna/integer/complex_check.h"
#include "lacuna/integer/diagonalize.h"
#include "lacuna/integer/integer_call.h"
#include "lacuna/integer/integer_kernel.h"
#include "lacuna/integer/morse_complex.h"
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
using Maps = std::vector<RationalMatrix>;
using Groups = Probable<std::vector<HomologyGroup>>;

// The words of work for each entry of a map that its Morse boundary may take:
// for the groups, which do nearly as well without it, and for generators.
constexpr double kMorseWork = 32, kGeneratorsMorseWork = 2000;

RationalMatrix Zero(size_t rows, size_t cols) {
  return *RationalMatrix::Builder(rows, cols).Build();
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
  const IntegerRows images =
      internal::UnitSubstitution(internal::Numerators(outgoing), others.size(),
                                 context)
          .Multiply(AllIndices(outgoing.rows()), chains);
  const RationalMatrix free =
      FindIntegerKernel(internal::MatrixOf(images, others.size()), context);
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

// Calls visit(k) for each of `count` dimensions, with its share of the
// progress.
template <typename Visit>
void ForEachDimension(const Maps& boundaries, size_t count, Context& context,
                      Visit visit) {
  double nonzeros_left = count;
  for (const RationalMatrix& boundary : boundaries)
    nonzeros_left += boundary.nonzeros();
  for (size_t k = 0; k < count; ++k) {
    const double own =
        1 + (k < boundaries.size() ? boundaries[k].nonzeros() : 0);
    const internal::Stage stage(context.progress, nullptr, own / nonzeros_left);
    nonzeros_left -= own;
    visit(k);
  }
}

Groups GroupsAlone(const Maps& boundaries, size_t count, Context& context) {
  const internal::MorseComplex morse(boundaries, context);
  Groups groups;
  size_t outgoing_rank = 0;
  ForEachDimension(boundaries, count, context, [&](size_t k) {
    if (k == boundaries.size())
      return groups.value.push_back({boundaries.back().cols() - outgoing_rank});
    const std::optional<RationalMatrix> small = morse.Boundary(k, kMorseWork);
    const bool shrank = small && small->nonzeros() <= boundaries[k].nonzeros();
    Probable<HomologyGroup> image =
        Image(shrank ? *small : morse.Cleared(k), context);
    const size_t rank = image.value.rank + (shrank ? morse.pairs(k) : 0);
    const size_t cycles =
        boundaries[k].rows() - std::exchange(outgoing_rank, rank);
    groups.value.push_back({cycles - rank, std::move(image.value.torsion)});
    groups.error_bound = std::max(groups.error_bound, image.error_bound);
  });
  return groups;
}

Groups GroupsWithGenerators(const Maps& boundaries, size_t count,
                            Context& context) {
  const internal::MorseComplex morse(boundaries, context);
  Maps maps;
  while (maps.size() < boundaries.size()) {
    std::optional<RationalMatrix> small =
        morse.Boundary(maps.size(), kGeneratorsMorseWork);
    if (!small) break;
    maps.push_back(*std::move(small));
  }
  const bool reduced = maps.size() == boundaries.size();
  if (!reduced) maps = boundaries;
  Groups groups;
  ForEachDimension(maps, count, context, [&](size_t k) {
    HomologyGroup group = Generated(
        k > 0 ? maps[k - 1] : Zero(0, maps[0].rows()),
        k < maps.size() ? maps[k] : Zero(maps.back().cols(), 0), context);
    if (reduced) group.generators = morse.Lift(k, group.generators);
    groups.value.push_back(std::move(group));
  });
  return groups;
}

void CheckMaps(const Maps& boundaries, Context& context) {
  std::vector<std::string> names;
  for (const RationalMatrix& boundary : boundaries) {
    internal::CheckInteger(boundary);
    names.push_back(absl::StrCat("boundary ", names.size()));
  }
  internal::FailIfError(internal::CheckComplex(
      boundaries, names, context.modulus, context.progress));
}

Groups Compute(const Maps& boundaries, bool generators, Context& context) {
  if (boundaries.empty()) return {};
  const size_t count = boundaries.size() + (boundaries.back().cols() > 0);
  return (generators ? GroupsWithGenerators : GroupsAlone)(boundaries, count,
                                                           context);
}

absl::StatusOr<Groups> CallHomology(const Maps& boundaries, bool is_checked,
                                    const HomologyOptions& options,
                                    SolveStats* stats) {
  return internal::CallInvariant<Groups>(
      boundaries, options.generators ? internal::Repeatable(options) : options,
      stats, [&](Context& context) {
        if (!is_checked) CheckMaps(boundaries, context);
        return Compute(boundaries, options.generators, context);
      });
}

}  // namespace

absl::StatusOr<Groups> Homology(const std::vector<RationalMatrix>& boundaries,
                                const HomologyOptions& options,
                                SolveStats* stats) {
  return CallHomology(boundaries, /*is_checked=*/false, options, stats);
}

absl::StatusOr<Groups> SimplicialHomology(const SimplicialComplex& complex,
                                          const HomologyOptions& options,
                                          SolveStats* stats) {
  return CallHomology(complex.Boundaries(), /*is_checked=*/true, options,
                      stats);
}

}  // namespace lacuna
