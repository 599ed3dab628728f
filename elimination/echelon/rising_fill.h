#ifndef LACUNA_ELIMINATION_ECHELON_RISING_FILL_H_
#define LACUNA_ELIMINATION_ECHELON_RISING_FILL_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "lacuna/elimination/echelon/active_rows.h"

namespace lacuna::internal {

// Markowitz's rule for a ring in which only some entries may be pivots, as
// may_pivot(value) says. A row waits until its best pivot's fill is within a
// limit, which doubles whenever all rows wait.
//
// eliminate(row, pivot) must Take the row and clear the pivot's column. The
// search ends when that returns false, or no pivot is left.
template <typename Ring, typename MayPivot, typename Eliminate>
void EliminateByRisingFill(ActiveRows<Ring>& active, MayPivot may_pivot,
                           Eliminate eliminate) {
  using Term = RowTerm<typename Ring::Element>;
  for (size_t limit = 0; limit != SIZE_MAX;) {
    size_t least_refused = SIZE_MAX;
    for (uint32_t i = 0; i < active.rows(); ++i) active.Recall(i);
    for (uint32_t i = 0; (i = active.Shortest()) != kNoIndex;) {
      const Term* best = nullptr;
      for (const Term& term : active.row(i)) {
        if ((best == nullptr ||
             active.count(term.column) < active.count(best->column)) &&
            may_pivot(term.value))
          best = &term;
      }
      const size_t fill =
          best == nullptr
              ? SIZE_MAX
              : (active.row(i).size() - 1) * (active.count(best->column) - 1);
      if (fill > limit) {
        least_refused = std::min(least_refused, fill);
        active.SetAside(i);
      } else if (!eliminate(i, Term(*best))) {
        return;
      }
    }
    limit = std::max(2 * limit, least_refused);
  }
}

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_ECHELON_RISING_FILL_H_
