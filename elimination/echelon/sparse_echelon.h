#ifndef LACUNA_ELIMINATION_ECHELON_SPARSE_ECHELON_H_
#define LACUNA_ELIMINATION_ECHELON_SPARSE_ECHELON_H_

#include <optional>

#include "lacuna/blackbox/stored/residue_matrix.h"
#include "lacuna/elimination/echelon/minor.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Echelonises a matrix of any shape mod p, with a free choice of pivots: those
// that the pattern offers without fill, then the same on their Schur complement
// while that stays sparse, then a dense finish. This is SpaSM's outline,
// with tearing as the search for pivots.
// Nothing if it would pass the limits. With a `team`, as in FinishDensely.
std::optional<Minor> FindMinor(const PrimeField& field, ResidueMatrix a,
                               const MinorLimits& limits, Context& context,
                               Team* team = nullptr);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_ECHELON_SPARSE_ECHELON_H_
