#include "lacuna/blackbox/solution.h"

#include "lacuna/blackbox/stored/solution_storage.h"

namespace lacuna {

Solution::Solution(SolutionStorage storage)
    : rows_(storage.rows()),
      cols_(storage.cols()),
      storage_(std::make_shared<const SolutionStorage>(std::move(storage))) {}

const mpz_class& Solution::numerator(size_t row, size_t column) const {
  return storage_->numerator(row, column);
}

const mpz_class& Solution::denominator(size_t row, size_t column) const {
  return storage_->denominator(row, column);
}

}  // namespace lacuna
