#ifndef LACUNA_INVARIANTS_FEW_ROWS_H_
#define LACUNA_INVARIANTS_FEW_ROWS_H_

#include <optional>
#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

struct FewRows {
  RationalMatrix matrix;
  Indices pivots;  // Of those rows.
};

// The rows of the reduced echelon form whose pivots are `wanted`, proved
// without the others. Columns are eliminated in `order`. Nothing if the whole
// form is likely to be no dearer.
std::optional<FewRows> FindFewRows(const RationalMatrix& a,
                                   const Indices& order,
                                   const std::vector<bool>& wanted,
                                   Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_FEW_ROWS_H_
