#include "lacuna/elimination/integer/ring_echelon.h"

#include <algorithm>

#include "lacuna/elimination/integer/congruences.h"

namespace lacuna::internal {
namespace {

void Eliminate(SparseEchelon& echelon, MinorLimits limits) {
  limits.proof = Proof::kAlways;
  echelon.Filter(limits);
  if (!echelon.Finish(limits))
    throw OverBudget("elimination fills in past the memory that it may take");
}

}  // namespace

RingEchelon::RingEchelon(const PackedField& ring, SharedResidues a,
                         size_t sides, const MinorLimits& limits,
                         Context& context)
    : sides_(sides),
      context_(context),
      echelon_(ring, std::move(a), {SparseEchelon::Pivots::kAny, sides},
               context) {
  Eliminate(echelon_, limits);
  const size_t cols = echelon_.cols(), unknowns = cols - sides;
  Indices names;
  for (size_t j = unknowns; j < cols; ++j) names.push_back(j);
  for (const uint32_t j : echelon_.FreeColumns()) {
    if (j < unknowns) names.push_back(j);
  }
  const Indices place = PlacesIn(cols, names);
  CongruenceLattice lattice(names.size(), ring.modulus(), context.progress);
  std::vector<mpz_class> coefficients(names.size());
  echelon_.ForEachCongruence([&](uint32_t, const SparseRow<mpz_class>& terms) {
    for (const auto& [j, value] : terms) coefficients[place[j]] = value;
    lattice.Require(coefficients);
    for (const auto& term : terms) coefficients[place[term.column]] = 0;
  });
  for (const IntegerRow& row : lattice.basis()) {
    // Such a vector is zero, once the later ones have reduced it.
    if (row[0].value == ring.modulus()) continue;
    for (auto& term : weights_.emplace_back(row))
      term.column = names[term.column];
  }
}

bool RingEchelon::IsSolvable(size_t side) const {
  if (side >= generators()) return false;
  const size_t unknowns = echelon_.cols() - sides_;
  const IntegerRow& weights = weights_[side];
  return weights[0].column == unknowns + side && weights[0].value == 1 &&
         (weights.size() == 1 || weights[1].column < unknowns);
}

// A side that is a pivot gets its value from the others.
PackedMatrix RingEchelon::Generators(size_t first, size_t count) {
  const PackedField& ring = echelon_.field();
  std::vector<bool> used(echelon_.cols());
  for (size_t k = first; k < first + count; ++k) {
    for (const auto& term : weights_[k]) used[term.column] = true;
  }
  Indices free = echelon_.FreeColumns();
  std::erase_if(free, [&](uint32_t j) { return !used[j]; });
  context_.memory.Require(
      2 * ring.entry_bytes() * echelon_.cols() * (free.size() + count),
      "the kernel");
  const auto is_plain = [](const IntegerRow& row) {
    return row.size() == 1 && row[0].value == 1;
  };
  if (sides_ == 0 && count > 0 &&
      std::all_of(&weights_[first], &weights_[first] + count, is_plain))
    return echelon_.KernelVectors(free);
  const Indices place = PlacesIn(echelon_.cols(), free);
  PackedMatrix weights = ring.Zeros(free.size(), count),
               x = ring.Zeros(echelon_.cols(), count);
  for (size_t k = 0; k < count; ++k) {
    for (const auto& [j, value] : weights_[first + k]) {
      if (place[j] != kNoIndex)
        ring.SetLarge(weights.view(), place[j], k, value.get_mpz_t());
    }
  }
  ring.Multiply(echelon_.KernelVectors(free).view(), weights.view(),
                Update::kAssign, x.view(), context_.pool);
  return x;
}

RingEchelon::Determinant RingEchelon::ReduceDeterminant(
    const PackedField& ring, SharedResidues a, const MinorLimits& limits,
    Context& context) {
  SparseEchelon echelon(ring, std::move(a), {SparseEchelon::Pivots::kAny},
                        context);
  Eliminate(echelon, limits);
  Minor minor = echelon.minor();
  const Indices free = echelon.FreeColumns(),
                place = PlacesIn(echelon.cols(), free);
  IntegerRows rest;
  echelon.ForEachCongruence(
      [&](uint32_t row, const SparseRow<mpz_class>& terms) {
        minor.rows.push_back(row);
        for (auto& term : rest.emplace_back(terms))
          term.column = place[term.column];
      });
  // The rows that are not listed have become zero.
  if (rest.size() < free.size()) return {0, {}};
  minor.columns.insert(minor.columns.end(), free.begin(), free.end());
  return {PermutationSign(minor.rows, minor.columns) * minor.determinant,
          MatrixOf(rest, free.size())};
}

}  // namespace lacuna::internal
