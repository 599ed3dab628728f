#ifndef LACUNA_BLACKBOX_RATIONAL_MATRIX_H_
#define LACUNA_BLACKBOX_RATIONAL_MATRIX_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "lacuna/blackbox/stored/integer_matrix.h"

namespace lacuna {

// The most rows, or columns, of a matrix.
inline constexpr size_t kMaxDimension = 100'000'000;

// An immutable matrix of rationals of any size. It is stored sparse or dense,
// whichever is smaller, and word-size entries need no allocation. Indices count
// from 0.
class RationalMatrix {
 public:
  class Builder;

  // The 0 x 0 matrix.
  RationalMatrix() = default;

  // Fails: InvalidArgument if lengths differ or a denominator is zero.
  static absl::StatusOr<RationalMatrix> FromRows(
      const std::vector<std::vector<mpq_class>>& rows);
  static absl::StatusOr<RationalMatrix> FromColumn(
      const std::vector<mpq_class>& column);

  size_t rows() const { return numerators_.rows(); }
  size_t cols() const { return numerators_.cols; }
  size_t nonzeros() const { return nonzeros_; }
  bool is_integer() const { return denominators_.empty(); }

  // Zero outside the matrix.
  mpq_class at(size_t row, size_t column) const;

  // Calls visit(row, column, value) row by row, from left to right.
  void ForEachNonzero(
      absl::FunctionRef<void(size_t, size_t, const mpq_class&)> visit) const;

  // The storage, for lacuna's own libraries: no promise covers
  // lacuna::internal. There are no denominators if is_integer().
  const internal::IntegerMatrix& internal_numerators() const {
    return numerators_;
  }
  const internal::IntegerArray& internal_denominators() const {
    return denominators_;
  }

 private:
  internal::IntegerMatrix numerators_;
  internal::IntegerArray denominators_;
  size_t nonzeros_ = 0;
};

// Collects entries in any order. Those at one position are summed.
class RationalMatrix::Builder {
 public:
  // Positions that were given more than once, and the first of them.
  struct Repeats {
    size_t positions = 0;
    size_t row = 0;
    size_t column = 0;
  };

  Builder(size_t rows, size_t cols);

  // For a size that is known only after the entries. They must fit both sizes.
  void Resize(size_t rows, size_t cols);
  void Reserve(size_t entries);

  void Add(size_t row, size_t column, int64_t numerator,
           int64_t denominator = 1) {
    if (denominator == 1 && row < rows_ && column < cols_) {
      positions_.push_back(row << 32 | column);
      numerators_.Append(numerator);
    } else {
      AddFraction(row, column, numerator, denominator);
    }
  }
  void Add(size_t row, size_t column, const mpq_class& value);
  // For lacuna's own libraries. Requires: a value in lowest terms.
  void internal_add_reduced(size_t row, size_t column, const mpq_class& value);

  // Fails: InvalidArgument for a dimension past kMaxDimension, or for the first
  // entry that was out of range or had a zero denominator.
  absl::StatusOr<RationalMatrix> Build(Repeats* repeats = nullptr) &&;

 private:
  void AddFraction(size_t row, size_t column, int64_t numerator,
                   int64_t denominator);
  bool AddPosition(size_t row, size_t column, bool zero_denominator);
  void AppendReduced(const mpq_class& value);
  std::vector<uint64_t> TakeSortedKeys(std::vector<size_t>& start,
                                       bool& was_sorted);
  Repeats SumRepeats(std::vector<uint64_t>& keys, std::vector<size_t>& start);
  void CopyValues(const std::vector<uint64_t>& keys,
                  const std::vector<size_t>& start,
                  RationalMatrix& matrix) const;

  size_t rows_;
  size_t cols_;
  absl::Status status_;
  std::vector<uint64_t> positions_;  // Row in the high half, column in the low.
  internal::IntegerArray numerators_;
  internal::IntegerArray denominators_;  // Ends at the last one that is not 1.
};

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_RATIONAL_MATRIX_H_
