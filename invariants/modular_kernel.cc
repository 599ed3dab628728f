#include "lacuna/invariants/modular_kernel.h"

#include <algorithm>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/integer/ring_echelon.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/invariants/kernel_sample.h"
#include "lacuna/invariants/minor_kernel.h"
#include "lacuna/planner/minors.h"
#include "lacuna/planner/modular/core_method.h"
#include "lacuna/planner/modular/rational_cost.h"
#include "lacuna/runtime/failure.h"
#include "lacuna/runtime/free_pages.h"

namespace lacuna::internal {
namespace {

// Puts together vectors that are each zero outside some rows.
class Pieces {
 public:
  explicit Pieces(size_t rows) : rows_(rows) {}

  size_t count() const { return count_; }

  // Row k of `vectors` is row names[k] of the whole. They rise.
  void Add(Indices names, IntegerMatrix vectors) {
    for (uint32_t& k : vectors.column) k += count_;
    count_ += vectors.cols;
    if (vectors.cols > 0)
      pieces_.push_back({std::move(names), std::move(vectors)});
  }

  // Vector k becomes column places[k], if there are any. Each piece's must
  // rise.
  IntegerMatrix Join(const Indices& places = {}) && {
    if (pieces_.size() == 1 && pieces_[0].names.size() == rows_)
      return std::move(pieces_[0].vectors);
    std::vector<std::vector<std::pair<uint32_t, uint32_t>>> sources(rows_);
    size_t entries = 0, limbs = 0;
    for (uint32_t p = 0; p < pieces_.size(); ++p) {
      const auto& [names, vectors] = pieces_[p];
      for (uint32_t k = 0; k < names.size(); ++k) {
        if (!vectors.columns(k).empty()) sources[names[k]].emplace_back(p, k);
      }
      entries += vectors.entries();
      limbs += vectors.value.limbs();
    }
    IntegerMatrix whole;
    whole.cols = count_;
    whole.column.reserve(entries);
    whole.value.Reserve(entries, limbs);
    for (size_t i = 0; i < rows_; ++i, whole.EndRow()) {
      for (const auto& [p, k] : sources[i]) {
        const IntegerMatrix& vectors = pieces_[p].vectors;
        vectors.ForEachInRow(k, [&](uint32_t j, size_t entry) {
          whole.column.push_back(places.empty() ? j : places[j]);
          whole.value.AppendFrom(vectors.value, entry);
        });
      }
    }
    return whole;
  }

 private:
  struct Piece {
    Indices names;
    IntegerMatrix vectors;
  };

  const size_t rows_;
  size_t count_ = 0;
  std::vector<Piece> pieces_;
};

ModularEchelon FromLeftToRight(const RationalMatrix& a, bool with_rows,
                               Context& context) {
  ModularEchelon whole;
  Pieces pieces(a.cols());
  Indices free;
  Parts::Connected(a).ForEach(
      context.progress, [&](const Part& part, const RationalMatrix& matrix) {
        ModularEchelon own =
            EchelonModulo(*context.modulus, matrix, with_rows, context);
        for (const uint32_t i : own.rows) whole.rows.push_back(part.rows[i]);
        for (const uint32_t j : own.pivots)
          whole.pivots.push_back(part.columns[j]);
        for (const uint32_t j : OtherIndices(matrix.cols(), own.pivots))
          free.push_back(part.columns[j]);
        pieces.Add(part.columns, std::move(own.kernel));
        return true;
      });
  std::sort(whole.pivots.begin(), whole.pivots.end());
  whole.kernel =
      std::move(pieces).Join(Picked(PlacesIn(a.cols(), Sorted(free)), free));
  return whole;
}

// Solves over the rationals with a minor of the columns of small entries, for
// the other columns and some free ones. Of those vectors, reduced mod p, the
// combinations that hold in all rows are kernel vectors.
std::optional<KernelBasis> ByRationals(const PackedField& field,
                                       const RationalMatrix& a, size_t count,
                                       Context& context) {
  if (field.packing() != Packing::kLimbs || !a.is_integer())
    return std::nullopt;
  const IntegerMatrix& entries = Numerators(a);
  std::vector<bool> is_large(a.cols());
  for (size_t i = 0; i < a.rows() && !entries.value.all_small(); ++i)
    entries.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      is_large[j] = is_large[j] || !entries.value.is_small(entry);
    });
  Indices small = AllIndices(a.cols());
  std::erase_if(small, [&](uint32_t j) { return is_large[j]; });
  Indices sides = OtherIndices(a.cols(), small);
  const size_t spare = small.size() - std::min(small.size(), a.rows());
  if (sides.size() + spare < count ||
      !RationalsAreCheaper(field, a, sides.size() + std::min(spare, count),
                           count, context))
    return std::nullopt;

  Context rational = context.Alone(context.random.Next());
  rational.modulus.reset();
  const Minor minor =
      LargestMinor(Submatrix(a, AllIndices(a.rows()), small), rational);
  Indices free = Picked(small, OtherIndices(small.size(), minor.columns));
  free.resize(std::min(free.size(), count));
  sides.insert(sides.end(), free.begin(), free.end());
  PackedMatrix x = field.Zeros(a.cols(), sides.size());
  size_t k = 0;
  for (const KernelVector& vector :
       SolveForKernel(a, Sorted(minor.rows),
                      Sorted(Picked(small, minor.columns)), sides, rational)) {
    field.SetLarge(x.view(), vector.free_column, k,
                   vector.free_value.get_mpz_t());
    for (const auto& [j, value] : vector.terms)
      field.SetLarge(x.view(), j, k, value.get_mpz_t());
    ++k;
  }
  const PackedMatrix images = SparseProduct(
      field, entries, AllIndices(a.rows()), x.view(), context.pool);
  KernelBasis basis =
      ReduceFromTheEnd(field, x.view(), images.view(), context.pool);
  if (basis.free.size() < count) return std::nullopt;
  return basis;
}

IntegerMatrix SampleOfPart(const PackedField& field, const RationalMatrix& a,
                           size_t count, Context& context) {
  std::optional<KernelBasis> basis =
      IfItFits([&] {
        return ByRationals(field, a, count, context);
      }).value_or(std::nullopt);
  if (!basis) {
    context.stats.method = Method::kSparseLu;
    basis = IfItHadRoom(SomeKernelVectors(field, ResiduesOf(a, field.modulus()),
                                          count, 0, CoreMethod::kAny,
                                          LimitsFor(a, context), context));
  }
  PackedMatrix first =
      field.Zeros(a.cols(), std::min(count, basis->free.size()));
  GatherColumns(basis->vectors.view(), AllIndices(first.cols()), first.view());
  basis.reset();
  if (first.bytes() > 1e5) ReturnFreePages();
  return Unpacked(field, first.view());
}

}  // namespace

ModularEchelon FindModularEchelon(const RationalMatrix& a, const Indices& order,
                                  bool with_rows, Context& context) {
  if (std::is_sorted(order.begin(), order.end()))
    return FromLeftToRight(a, with_rows, context);
  ModularEchelon echelon = FromLeftToRight(
      Submatrix(a, AllIndices(a.rows()), order), with_rows, context);
  echelon.pivots = Picked(order, echelon.pivots);
  echelon.kernel = echelon.kernel.Submatrix(PlacesIn(a.cols(), order),
                                            AllIndices(echelon.kernel.cols));
  return echelon;
}

IntegerMatrix SampleModularKernel(const RationalMatrix& a, size_t count,
                                  Context& context) {
  const auto field = BestField(*context.modulus);
  Pieces pieces(a.cols());
  ForEachSampledPart(
      a, count, context.progress,
      [&](const Indices& columns, const RationalMatrix& part, size_t left) {
        pieces.Add(columns, SampleOfPart(*field, part, left, context));
        return pieces.count();
      });
  return std::move(pieces).Join();
}

IntegerMatrix GenerateKernel(const RationalMatrix& a, size_t count,
                             Context& context) {
  constexpr size_t kBatch = 256;
  const auto ring = BestField(*context.modulus, /*is_prime=*/false);
  context.stats.method = Method::kSparseLu;
  Pieces pieces(a.cols());
  Parts::Connected(a).ForEach(
      context.progress, [&](const Part& part, const RationalMatrix& matrix) {
        const SharedResidues residues = ResiduesOf(matrix, ring->modulus());
        RingEchelon echelon(*ring, residues, 0, LimitsFor(matrix, context),
                            context);
        for (size_t k = 0; k < echelon.generators() && pieces.count() < count;
             k += kBatch) {
          const PackedMatrix x =
              echelon.Generators(k, std::min({kBatch, echelon.generators() - k,
                                              count - pieces.count()}));
          if (!IsZero(SparseProduct(*ring, *residues, AllIndices(matrix.rows()),
                                    x.view(), context.pool)
                          .view()))
            Fail(absl::InternalError("a kernel vector failed its check"));
          pieces.Add(part.columns, Unpacked(*ring, x.view()));
        }
        return pieces.count() < count;
      });
  return std::move(pieces).Join();
}

}  // namespace lacuna::internal
