#include "lacuna/blackbox/stored/integer_matrix.h"

#include <numeric>

namespace lacuna::internal {

Pattern Pattern::Dense(size_t rows, size_t cols) {
  Pattern pattern{.cols = cols,
                  .dense = true,
                  .start = std::vector<size_t>(rows + 1),
                  .column = std::vector<uint32_t>(cols)};
  for (size_t i = 0; i <= rows; ++i) pattern.start[i] = i * cols;
  std::iota(pattern.column.begin(), pattern.column.end(), 0);
  return pattern;
}

Pattern Pattern::Transposed() const {
  if (dense) return Dense(cols, rows());
  Pattern result{.cols = rows(),
                 .start = std::vector<size_t>(cols + 2),
                 .column = std::vector<uint32_t>(entries())};
  for (const uint32_t j : column) ++result.start[j + 2];
  std::partial_sum(result.start.begin(), result.start.end(),
                   result.start.begin());
  for (size_t i = 0; i < rows(); ++i) {
    for (const uint32_t j : columns(i))
      result.column[result.start[j + 1]++] = i;
  }
  result.start.pop_back();
  return result;
}

IntegerArray Pattern::TransposedValues(const Pattern& transposed,
                                       const IntegerArray& values) const {
  return values.Rearranged([&](const int64_t* from, int64_t* to) {
    std::vector<size_t> next = transposed.start;
    for (size_t i = 0; i < rows(); ++i)
      ForEachInRow(
          i, [&](uint32_t j, size_t entry) { to[next[j]++] = from[entry]; });
  });
}

IntegerMatrix IntegerMatrix::Transposed() const {
  IntegerMatrix result{Pattern::Transposed(), {}};
  result.value = TransposedValues(result, value);
  return result;
}

IntegerMatrix IntegerMatrix::Submatrix(
    absl::Span<const uint32_t> rows, absl::Span<const uint32_t> columns) const {
  std::vector<uint32_t> place(cols, kNoIndex);
  for (size_t j = 0; j < columns.size(); ++j) place[columns[j]] = j;
  IntegerMatrix result;
  result.cols = columns.size();
  for (const uint32_t i : rows) {
    ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (place[j] == kNoIndex || value.word(entry) == 0) return;
      result.column.push_back(place[j]);
      result.value.AppendFrom(value, entry);
    });
    result.EndRow();
  }
  return result;
}

}  // namespace lacuna::internal
