#include "lacuna/invariants/determinant.h"

#include "lacuna/invariants/determinant_search.h"
#include "lacuna/invariants/run_job.h"

namespace lacuna {

absl::StatusOr<Probable<mpq_class>> Determinant(const RationalMatrix& a,
                                                const InvariantOptions& options,
                                                SolveStats* stats) {
  return internal::RunJob(options, stats, [&](internal::Job& job) {
    return FindDeterminant(a, job);
  });
}

}  // namespace lacuna
