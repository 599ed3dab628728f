#ifndef LACUNA_BLACKBOX_SOLUTION_H_
#define LACUNA_BLACKBOX_SOLUTION_H_

#include <gmpxx.h>

#include <cstddef>
#include <utility>
#include <vector>

#include "lacuna/blackbox/stored/fraction_vector.h"

namespace lacuna {

// An exact solution: a column per right-hand side.
//
// Entries share their denominators, which saves memory and a gcd each.
// Requires, for every accessor: row < rows() and column < cols().
class Solution {
 public:
  // For lacuna's own libraries.
  Solution(size_t rows, std::vector<internal::FractionVector> columns)
      : rows_(rows), columns_(std::move(columns)) {}

  size_t rows() const { return rows_; }
  size_t cols() const { return columns_.size(); }

  // In lowest terms, at the cost of a gcd.
  mpq_class at(size_t row, size_t column = 0) const {
    mpq_class value(numerator(row, column), denominator(row, column));
    value.canonicalize();
    return value;
  }

  // The same value for free: the denominator is positive, but may share a
  // factor with the numerator.
  const mpz_class& numerator(size_t row, size_t column = 0) const {
    return columns_[column].numerator(row);
  }
  const mpz_class& denominator(size_t row, size_t column = 0) const {
    return columns_[column].denominator(row);
  }

 private:
  size_t rows_;
  std::vector<internal::FractionVector> columns_;
};

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_SOLUTION_H_
