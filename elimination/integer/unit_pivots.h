// Two quick ways to take pivots of 1 or -1 at the price of fill. Each gives
// nothing for a matrix that it does not suit.

#ifndef LACUNA_ELIMINATION_INTEGER_UNIT_PIVOTS_H_
#define LACUNA_ELIMINATION_INTEGER_UNIT_PIVOTS_H_

#include <optional>

#include "lacuna/elimination/integer/peeled.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// For a mesh: a tearing, whose dense core has about sqrt(n) rows.
std::optional<PartlyPeeled> TearMesh(const IntegerMatrix& a,
                                     bool keep_operations, Context& context);

// For the maps of a chain complex, where fill mostly cancels: Markowitz's rule,
// in machine words.
std::optional<PartlyPeeled> CancelUnits(const IntegerMatrix& a,
                                        bool keep_operations, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_INTEGER_UNIT_PIVOTS_H_
