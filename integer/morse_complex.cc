#include "lacuna/integer/morse_complex.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/integer/unit_tearing.h"
#include "lacuna/elimination/structure/waves.h"

namespace lacuna::internal {

MorseComplex::MorseComplex(absl::Span<const RationalMatrix> boundaries,
                           Context& context)
    : boundaries_(boundaries), context_(context) {
  Indices paired;  // With a side, by the last map.
  for (const RationalMatrix& boundary : boundaries) {
    context.progress.Poll();
    const IntegerMatrix& by_side = Numerators(boundary);
    const bool all_units =
        std::all_of(by_side.value.words(),
                    by_side.value.words() + by_side.entries(), IsUnit);
    Tearing tearing =
        TearInWaves(by_side.Pattern::Transposed(), by_side, paired,
                    [&](uint32_t cell, uint32_t side) {
                      return all_units || IsUnit(WordAt(by_side, side, cell));
                    });
    critical_.push_back(Sorted(std::move(tearing.core_columns)));
    paired.clear();
    for (const Tearing::Pivot pivot : tearing.pivots)
      paired.push_back(pivot.row);
    pairs_.push_back(std::move(tearing.pivots));
  }
  critical_.push_back(OtherIndices(boundaries.back().cols(), paired));
}

std::optional<RationalMatrix> MorseComplex::Boundary(size_t k,
                                                     double work) const {
  const Indices &sides = critical_[k], &cells = critical_[k + 1];
  if (sides.empty() || cells.empty())
    return *RationalMatrix::Builder(sides.size(), cells.size()).Build();
  const IntegerMatrix& by_side = Numerators(boundaries_[k]);
  // What the sides so far amount to in each cell's boundary, in critical sides.
  // That is mostly nothing, so a side tells its cells, and no cell asks.
  std::unordered_map<uint32_t, IntegerRow> sums;
  std::vector<bool> is_waiting(by_side.cols), has_sum(by_side.cols);
  for (const uint32_t cell : cells) is_waiting[cell] = true;
  for (const Tearing::Pivot pair : pairs_[k]) is_waiting[pair.row] = true;
  double work_left = work * by_side.entries(), words = 0;
  const auto spread = [&](uint32_t side, const IntegerRow& flow, int64_t sign) {
    context_.progress.Poll();
    context_.memory.Require(2 * sizeof(mp_limb_t) * words, "the Morse complex");
    by_side.ForEachInRow(side, [&](uint32_t cell, size_t entry) {
      if (!is_waiting[cell] || by_side.value.word(entry) == 0) return;
      has_sum[cell] = true;
      IntegerRow& sum = sums[cell];
      words -= WordsOf(sum);
      AddMultiple(sum, sign * mpz_class(by_side.value[entry].get()), flow);
      words += WordsOf(sum);
      work_left -= WordsOf(sum);
    });
  };
  for (uint32_t c = 0; c < sides.size() && work_left >= 0; ++c)
    spread(sides[c], {{c, 1}}, 1);
  for (const auto& [cell, side] : pairs_[k]) {
    if (work_left < 0) break;
    is_waiting[cell] = false;
    if (!has_sum[cell]) continue;
    const IntegerRow flow = std::move(sums.extract(cell).mapped());
    words -= WordsOf(flow);
    if (!flow.empty()) spread(side, flow, -WordAt(by_side, side, cell));
  }
  if (work_left < 0) return std::nullopt;
  IntegerRows columns(cells.size());
  for (size_t c = 0; c < cells.size(); ++c) {
    if (has_sum[cells[c]]) columns[c] = std::move(sums[cells[c]]);
  }
  return MatrixOf(TransposedRows(std::move(columns), sides.size()),
                  cells.size());
}

RationalMatrix MorseComplex::Cleared(size_t k) const {
  Indices sides = critical_[k], cells = critical_[k + 1];
  for (const auto& [cell, side] : pairs_[k]) {
    cells.push_back(cell);
    sides.push_back(side);
  }
  return Submatrix(boundaries_[k], Sorted(std::move(sides)),
                   Sorted(std::move(cells)));
}

RationalMatrix MorseComplex::Lift(size_t k,
                                  const RationalMatrix& cycles) const {
  const size_t cells =
      k == 0 ? boundaries_[0].rows() : boundaries_[k - 1].cols();
  IntegerRows chains(cycles.cols() > 0 ? cells : 0),
      own = RowsOf(Numerators(cycles));
  if (chains.empty()) return *RationalMatrix::Builder(cells, 0).Build();
  for (size_t c = 0; c < own.size(); ++c)
    chains[critical_[k][c]] = std::move(own[c]);
  if (k > 0) {
    // Each paired cell cancels what the later ones leave on its side.
    const Tearing backwards = Tearing{pairs_[k - 1], {}, {}}.Transposed();
    UnitSubstitution(Numerators(boundaries_[k - 1]), cycles.cols(), context_)
        .Solve(backwards.pivots, chains);
  }
  for (size_t i = 0; context_.modulus && i < cells; ++i) {
    for (auto& [c, value] : chains[i])
      mpz_mod(value.get_mpz_t(), value.get_mpz_t(),
              context_.modulus->get_mpz_t());
  }
  return MatrixOf(chains, cycles.cols());
}

}  // namespace lacuna::internal
