#include "lacuna/elimination/lu/reduction.h"

namespace lacuna::internal {

Reducer::Reducer(const PrimeField& field, const IntegerMatrix& a,
                 ThreadPool& pool)
    : field_(field),
      pool_(pool),
      residues_(ResidueMatrix::Of(field, a)),
      same_pattern_(!a.dense && residues_.entries() == a.entries()) {}

bool Reducer::Step() {
  if (markowitz_ == nullptr) {
    std::vector<Markowitz<PrimeField>::Row> rows(residues_.rows());
    for (size_t i = 0; i < rows.size(); ++i) {
      rows[i].reserve(residues_.columns(i).size() + 2);
      residues_.ForEachInRow(i, [&](uint32_t j, size_t entry) {
        rows[i].push_back({j, residues_.value[entry]});
      });
    }
    markowitz_ =
        std::make_shared<Markowitz<PrimeField>>(field_, std::move(rows));
  }
  return markowitz_->Step(pool_);
}

Reduction Reducer::Current(const Tearing& tearing) const {
  const size_t n = residues_.rows();
  Reduction result;
  result.shape.size = n;
  std::vector<uint32_t> place(n);
  if (pivots() > 0) {
    result.markowitz = markowitz_;
    result.shape.markowitz_pivots = pivots();
    result.shape.markowitz_terms = markowitz_->factor_terms();
    result.shape.markowitz_work = markowitz_->work();
    for (const auto& pivot : markowitz_->pivots())
      place[pivot.column] = kNoIndex;
  }
  for (uint32_t i = 0; i < n; ++i) {
    if (pivots() == 0 || !markowitz_->is_pivot_row(i))
      result.rest_rows.push_back(i);
    if (place[i] == kNoIndex) continue;
    place[i] = result.rest_columns.size();
    result.rest_columns.push_back(i);
  }
  if (pivots() == 0) {
    result.rest = residues_;
  } else {
    result.rest.cols = n - pivots();
    for (const uint32_t i : result.rest_rows) {
      for (const auto& term : markowitz_->row(i)) {
        result.rest.column.push_back(place[term.index]);
        result.rest.value.push_back(term.value);
      }
      result.rest.EndRow();
    }
  }
  result.tearing =
      pivots() == 0 && same_pattern_ ? tearing : Tear(result.rest, pool_);
  result.shape.torn_terms = result.rest.entries();
  result.shape.core_size = result.tearing.core_size();
  return result;
}

}  // namespace lacuna::internal
