#ifndef LACUNA_ELIMINATION_ECHELON_DENSE_FINISH_H_
#define LACUNA_ELIMINATION_ECHELON_DENSE_FINISH_H_

#include <optional>

#include "lacuna/elimination/echelon/minor.h"
#include "lacuna/elimination/lu/schur_complement.h"
#include "lacuna/field/dense/dense_echelon.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

struct DenseCore {
  Minor minor;
  DenseEchelon form;  // In a team, this member's share.
  // Over a ring: the rows that had no unit left, and may not be zero.
  std::vector<uint32_t> passed_over;
};

// A largest minor of a Schur complement, by dense elimination of some of its
// rows. When those stop raising the rank, random combinations of the kernel
// found so far show which other rows would, or that none does. So the cost
// follows the rank, and is least if there are no more columns than rows.
// Nothing if it would pass the limits. `key` names the matrix in a checkpoint.
// The members of `team` bring the same limits and random state, share a large
// elimination, and get the same result.
std::optional<DenseCore> FinishDensely(SchurComplement& schur,
                                       const MinorLimits& limits,
                                       const Digest& key, Team& team,
                                       Context& context);

// What that takes on one thread if the rank is full.
struct FinishCost {
  double nanoseconds = 0;
  double bytes = 0;
};
FinishCost DenseFinishCost(const SchurComplement& schur);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_ECHELON_DENSE_FINISH_H_
