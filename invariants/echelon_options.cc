#include "lacuna/invariants/echelon_options.h"

#include <algorithm>

#include "lacuna/solver/checks.h"

namespace lacuna::internal {

std::vector<bool> Marked(const std::vector<size_t>& named, size_t cols) {
  std::vector<bool> marked(cols);
  for (const size_t j : named) {
    if (j >= cols) RefuseArgument("column ", j, " is past the last of ", cols);
    marked[j] = true;
  }
  return marked;
}

Indices WholeOrder(const std::vector<size_t>& first, size_t cols) {
  const auto named = Marked(first, cols);
  Indices order(first.begin(), first.end());
  for (size_t j = 0; j < cols; ++j) {
    if (!named[j]) order.push_back(j);
  }
  if (order.size() != cols)
    RefuseArgument("the column order names a column twice");
  return order;
}

std::vector<size_t> LeadingColumns(std::vector<size_t> pivots,
                                   std::vector<size_t> entries) {
  std::sort(entries.begin(), entries.end());
  std::erase_if(pivots, [&](size_t j) {
    return !entries.empty() &&
           !std::binary_search(entries.begin(), entries.end(), j);
  });
  return pivots;
}

}  // namespace lacuna::internal
