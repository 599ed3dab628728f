#ifndef LACUNA_INVARIANTS_RANK_SEARCH_H_
#define LACUNA_INVARIANTS_RANK_SEARCH_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/elimination/echelon/minor.h"
#include "lacuna/planner/job.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

absl::StatusOr<Probable<size_t>> FindRank(const RationalMatrix& a, Job& job);

// A largest regular minor over the rationals.
absl::StatusOr<Probable<Minor>> FindRationalMinor(const RationalMatrix& a,
                                                  Job& job);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_RANK_SEARCH_H_
