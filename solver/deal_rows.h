#ifndef LACUNA_SOLVER_DEAL_ROWS_H_
#define LACUNA_SOLVER_DEAL_ROWS_H_

#include <cstddef>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/runtime/team.h"

namespace lacuna::internal {

// Each member brings its share of a solution with that many rows, and gets the
// rows `wanted` of the whole, in their order. Members may want any rows, but
// each must know what all want: wanted[k] is member k's list.
Solution DealRows(const Solution& share, size_t rows,
                  absl::Span<const std::vector<size_t>> wanted, Team& team);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_DEAL_ROWS_H_
