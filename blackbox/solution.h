#ifndef LACUNA_BLACKBOX_SOLUTION_H_
#define LACUNA_BLACKBOX_SOLUTION_H_

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/field/prime_field.h"

namespace lacuna {

class SolutionStorage;  // Opaque.

// An exact solution: a column per right-hand side.
//
// Entries share their denominators, which saves memory and a gcd each.
// Requires, for every accessor: row < rows() and column < cols().
class Solution {
 public:
  explicit Solution(SolutionStorage storage);

  size_t rows() const { return rows_; }
  size_t cols() const { return cols_; }

  // In lowest terms, at the cost of a gcd.
  mpq_class at(size_t row, size_t column = 0) const {
    mpq_class value(numerator(row, column), denominator(row, column));
    value.canonicalize();
    return value;
  }

  // The same value for free: the denominator is positive, but may share a
  // factor with the numerator.
  const mpz_class& numerator(size_t row, size_t column = 0) const;
  const mpz_class& denominator(size_t row, size_t column = 0) const;

  const SolutionStorage& storage() const { return *storage_; }

 private:
  size_t rows_;
  size_t cols_;
  std::shared_ptr<const SolutionStorage> storage_;
};

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_SOLUTION_H_
