#include "lacuna/integer/morse_complex.h"

#include <algorithm>
#include <utility>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/integer/unit_tearing.h"

namespace lacuna::internal {

MorseComplex::MorseComplex(absl::Span<const RationalMatrix> boundaries,
                           Context& context)
    : boundaries_(boundaries), context_(context) {
  Indices paired;  // With a side, by the last map.
  for (const RationalMatrix& boundary : boundaries) {
    context.progress.Poll();
    const IntegerMatrix& by_side = Numerators(boundary);
    Tearing tearing = TearInWaves(by_side.Pattern::Transposed(), by_side,
                                  paired, [&](uint32_t cell, uint32_t side) {
                                    return IsUnit(WordAt(by_side, side, cell));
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
  const IntegerMatrix by_cell = Numerators(boundaries_[k]).Transposed();
  // What each side amounts to, in critical sides.
  IntegerRows flows(by_cell.cols), rows;
  for (uint32_t c = 0; c < sides.size(); ++c) flows[sides[c]] = {{c, 1}};
  UnitSubstitution substitution(by_cell, sides.size(), work * by_cell.entries(),
                                context_);
  if (!substitution.Solve(pairs_[k], flows) ||
      !substitution.Multiply(cells, flows, rows))
    return std::nullopt;
  return Transposed(MatrixOf(rows, sides.size()));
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
    UnitSubstitution(Numerators(boundaries_[k - 1]), cycles.cols(), INFINITY,
                     context_)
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
