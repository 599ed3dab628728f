#ifndef LACUNA_BLACKBOX_STORED_SOLUTION_STORAGE_H_
#define LACUNA_BLACKBOX_STORED_SOLUTION_STORAGE_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "lacuna/blackbox/stored/fraction_vector.h"

namespace lacuna {

// What a Solution holds. A column that is mostly zero keeps only its nonzeros.
class SolutionStorage {
 public:
  explicit SolutionStorage(size_t rows, internal::Columns columns = {})
      : rows_(rows) {
    for (internal::FractionVector& column : columns) Append(std::move(column));
  }

  size_t rows() const { return rows_; }
  size_t cols() const { return columns_.size(); }

  // The memory that it takes.
  double bytes() const;

  void Append(internal::FractionVector column);

  const mpz_class& numerator(size_t row, size_t column) const;
  const mpz_class& denominator(size_t row, size_t column) const;

  // A copy of the whole column, zeros included.
  internal::FractionVector Column(size_t column) const;

 private:
  struct Stored {
    internal::FractionVector values;
    // If not empty: the rows of the values, and then rows() for a last, zero
    // value.
    std::vector<uint32_t> support = {};

    size_t Place(size_t row) const;
  };

  size_t rows_;
  std::vector<Stored> columns_;
};

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_STORED_SOLUTION_STORAGE_H_
