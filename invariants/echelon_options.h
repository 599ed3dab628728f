// What the lists of EchelonOptions mean. A bad index ends the call.

#ifndef LACUNA_INVARIANTS_ECHELON_OPTIONS_H_
#define LACUNA_INVARIANTS_ECHELON_OPTIONS_H_

#include <cstddef>
#include <vector>

#include "lacuna/blackbox/stored/rearrange.h"

namespace lacuna::internal {

// Which of the columns are named.
std::vector<bool> Marked(const std::vector<size_t>& named, size_t cols);

// The columns named `first`, and then the others.
Indices WholeOrder(const std::vector<size_t>& first, size_t cols);

// The pivot of each row that those `entries` leave of a form.
std::vector<size_t> LeadingColumns(std::vector<size_t> pivots,
                                   std::vector<size_t> entries);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_ECHELON_OPTIONS_H_
