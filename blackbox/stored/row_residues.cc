#include "lacuna/blackbox/stored/row_residues.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace lacuna::internal {

bool InvertAll(const PrimeField& field, std::vector<uint64_t>& values) {
  std::vector<uint64_t> before(values.size());
  uint64_t product = 1;
  for (size_t k = 0; k < values.size(); ++k) {
    before[k] = std::exchange(product, field.Multiply(product, values[k]));
  }
  if (product == 0) return false;
  product = field.Inverse(product);
  for (size_t k = values.size(); k-- > 0;) {
    const uint64_t value =
        std::exchange(values[k], field.Multiply(before[k], product));
    product = field.Multiply(product, value);
  }
  return true;
}

const uint64_t* RowResidues::Inverses(size_t row) {
  const size_t first = a_.start[row], count = a_.start[row + 1] - first;
  values_.resize(count + 1);  // Never empty, so never null.
  const int64_t* words = denominators_->words() + first;
  const uint64_t largest =
      count == 0 ? 0 : *std::max_element(words, words + count);
  // A table pays if it is no longer than a few rows.
  if (largest <= 8 * count && 2 * largest < field_.modulus()) {
    if (largest > small_inverses_.size()) {
      small_inverses_.resize(2 * largest);
      std::iota(small_inverses_.begin(), small_inverses_.end(), 1);
      InvertAll(field_, small_inverses_);
    }
    for (size_t k = 0; k < count; ++k)
      values_[k] = small_inverses_[words[k] - 1];
    return values_.data();
  }
  for (size_t k = 0; k < count; ++k)
    values_[k] = denominators_->Residue(first + k, field_);
  values_[count] = 1;
  return InvertAll(field_, values_) ? values_.data() : nullptr;
}

const uint64_t* RowResidues::Row(size_t row) {
  const size_t first = a_.start[row], count = a_.start[row + 1] - first;
  const PrimeField field = field_;
  if (denominators_ == nullptr) {
    values_.resize(count + 1);
    for (size_t k = 0; k < count; ++k)
      values_[k] = a_.value.Residue(first + k, field);
    return values_.data();
  }
  if (Inverses(row) == nullptr) return nullptr;
  for (size_t k = 0; k < count; ++k) {
    values_[k] = field.Multiply(values_[k], a_.value.Residue(first + k, field));
  }
  return values_.data();
}

}  // namespace lacuna::internal
