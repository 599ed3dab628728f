#include "lacuna/blackbox/stored/solution_storage.h"

#include <cassert>

namespace lacuna {

using internal::FractionVector;

void SolutionStorage::Append(FractionVector column) {
  assert(column.size() == rows_);
  constexpr size_t kMinRows = 64, kMinRowsPerNonzero = 4;
  std::vector<uint32_t> support;
  const size_t most = rows_ < kMinRows ? 0 : rows_ / kMinRowsPerNonzero;
  for (size_t i = 0; i < rows_ && support.size() < most; ++i) {
    if (column.numerator(i) != 0) support.push_back(i);
  }
  if (support.size() == most) {
    columns_.push_back({std::move(column)});
    return;
  }
  FractionVector values = std::move(column).Select(support, support.size() + 1);
  support.push_back(rows_);
  columns_.push_back({std::move(values), std::move(support)});
}

double SolutionStorage::bytes() const {
  constexpr double kEntryBytes = 40;  // With the allocator's own.
  double sum = 0;
  for (const Stored& column : columns_)
    sum += kEntryBytes * column.values.size() + column.values.LimbBytes();
  return sum;
}

size_t SolutionStorage::Stored::Place(size_t row) const {
  if (support.empty()) return row;
  const auto found = std::lower_bound(support.begin(), support.end(), row);
  return *found == row ? found - support.begin() : support.size() - 1;
}

const mpz_class& SolutionStorage::numerator(size_t row, size_t column) const {
  return columns_[column].values.numerator(columns_[column].Place(row));
}

const mpz_class& SolutionStorage::denominator(size_t row, size_t column) const {
  return columns_[column].values.denominator(columns_[column].Place(row));
}

FractionVector SolutionStorage::Column(size_t column) const {
  const Stored& stored = columns_[column];
  if (stored.support.empty()) return stored.values;
  FractionVector whole(rows_);
  for (size_t k = 0; k + 1 < stored.support.size(); ++k) {
    whole.numerator(stored.support[k]) = stored.values.numerator(k);
    whole.set_id(
        stored.support[k],
        whole.AddDenominator(stored.values.denominator(k).get_mpz_t()));
  }
  return whole;
}

}  // namespace lacuna
