#ifndef LACUNA_INVARIANTS_RANK_SEARCH_H_
#define LACUNA_INVARIANTS_RANK_SEARCH_H_

#include <cstddef>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/elimination/echelon/minor.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// The members of a team all get the result.
Probable<size_t> FindRank(const RationalMatrix& a, Context& context);

// A largest regular minor over the rationals.
Probable<Minor> FindRationalMinor(const RationalMatrix& a, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_RANK_SEARCH_H_
