#ifndef LACUNA_BLACKBOX_RATIONAL_MATRIX_H_
#define LACUNA_BLACKBOX_RATIONAL_MATRIX_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"
#include "lacuna/field/prime_field.h"

namespace lacuna {

// The most rows, or columns, of a matrix.
inline constexpr size_t kMaxDimension = 100'000'000;

struct MatrixStorage;  // Opaque.
class RationalMatrix;

namespace internal {
// Requires: rising columns in each row, and fractions in lowest terms.
RationalMatrix AdoptStorage(MatrixStorage storage, size_t nonzeros);
}  // namespace internal

// An immutable matrix of rationals of any size. It is stored sparse or dense,
// whichever is smaller, and word-size entries need no allocation. Copies share
// the entries. Indices count from 0.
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

  size_t rows() const { return rows_; }
  size_t cols() const { return cols_; }
  size_t nonzeros() const { return nonzeros_; }
  bool is_integer() const { return is_integer_; }

  // Zero outside the matrix.
  mpq_class at(size_t row, size_t column) const;

  // Calls visit(row, column, value) row by row, from left to right.
  void ForEachNonzero(
      absl::FunctionRef<void(size_t, size_t, const mpq_class&)> visit) const;

  const MatrixStorage& storage() const;

 private:
  friend RationalMatrix internal::AdoptStorage(MatrixStorage, size_t);

  size_t rows_ = 0;
  size_t cols_ = 0;
  size_t nonzeros_ = 0;
  bool is_integer_ = true;
  std::shared_ptr<const MatrixStorage> storage_;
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
  Builder(const Builder& other);
  Builder(Builder&& other) noexcept;
  Builder& operator=(Builder other) noexcept;
  ~Builder();

  // For a size that is known only after the entries. They must fit both sizes.
  void Resize(size_t rows, size_t cols);
  void Reserve(size_t entries);

  void Add(size_t row, size_t column, int64_t numerator,
           int64_t denominator = 1);
  void Add(size_t row, size_t column, const mpq_class& value);
  // Saves a gcd. Requires: a value in lowest terms.
  void AddReduced(size_t row, size_t column, const mpq_class& value);

  // Fails: InvalidArgument for a dimension past kMaxDimension, or for the first
  // entry that was out of range or had a zero denominator.
  absl::StatusOr<RationalMatrix> Build(Repeats* repeats = nullptr) &&;

 private:
  class Entries;

  std::unique_ptr<Entries> entries_;
};

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_RATIONAL_MATRIX_H_
