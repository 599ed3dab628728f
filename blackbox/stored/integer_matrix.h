#ifndef LACUNA_BLACKBOX_STORED_INTEGER_MATRIX_H_
#define LACUNA_BLACKBOX_STORED_INTEGER_MATRIX_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/stored/integer_array.h"

namespace lacuna::internal {

// Where a matrix has entries, row by row. A dense pattern lists every position,
// and its rows share one list of columns.
struct Pattern {
  size_t cols = 0;
  bool dense = false;
  std::vector<size_t> start = {0};  // Row i has entries start[i]..start[i + 1].
  std::vector<uint32_t> column;

  static Pattern Dense(size_t rows, size_t cols);

  size_t rows() const { return start.size() - 1; }
  size_t entries() const { return start.back(); }
  absl::Span<const uint32_t> columns(size_t row) const {
    return {column.data() + (dense ? 0 : start[row]),
            start[row + 1] - start[row]};
  }

  // Calls visit(column, entry) along a row.
  template <typename Visit>
  void ForEachInRow(size_t row, Visit visit) const {
    size_t entry = start[row];
    for (const uint32_t j : columns(row)) visit(j, entry++);
  }

  // Ends the row whose columns were just pushed.
  void EndRow() { start.push_back(column.size()); }

  Pattern Transposed() const;
  // Values on this pattern, in the order of `transposed`.
  IntegerArray TransposedValues(const Pattern& transposed,
                                const IntegerArray& values) const;
};

// Integers on a pattern. Only a dense one stores zeros.
struct IntegerMatrix : Pattern {
  IntegerArray value;

  IntegerMatrix Transposed() const;
  // The rows and columns named, in that order.
  IntegerMatrix Submatrix(absl::Span<const uint32_t> rows,
                          absl::Span<const uint32_t> columns) const;
};

// Marks a missing row or column.
inline constexpr uint32_t kNoIndex = UINT32_MAX;

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_INTEGER_MATRIX_H_
