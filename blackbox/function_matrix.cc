#include "lacuna/blackbox/function_matrix.h"

#include <algorithm>
#include <tuple>

namespace lacuna {

RationalFunction FunctionMatrix::at(size_t row, size_t column) const {
  const auto entry = std::partition_point(
      entries.begin(), entries.end(), [&](const Entry& other) {
        return std::tie(other.row, other.column) < std::tie(row, column);
      });
  return entry != entries.end() && entry->row == row && entry->column == column
             ? entry->value
             : RationalFunction();
}

}  // namespace lacuna
