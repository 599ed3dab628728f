#ifndef LACUNA_ELIMINATION_STRUCTURE_WAVES_H_
#define LACUNA_ELIMINATION_STRUCTURE_WAVES_H_

#include <cstdint>

#include "absl/types/span.h"
#include "lacuna/elimination/structure/tearing.h"

namespace lacuna::internal {

// A tearing for the maps of a cell complex, without the `absent` columns, which
// are in no list of the result. Rows become pivots in the order in which they
// are ready, so the triangle spreads evenly, and leaves the next map few dead
// ends. Such cores are tiny, so it spends nothing on choosing their columns.
Tearing TearInWaves(const Pattern& a, const Pattern& transposed,
                    absl::Span<const uint32_t> absent, PivotTest may_pivot);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_STRUCTURE_WAVES_H_
