#ifndef LACUNA_INVARIANTS_DETERMINANT_SEARCH_H_
#define LACUNA_INVARIANTS_DETERMINANT_SEARCH_H_

#include <gmpxx.h>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/planner/job.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// Block by block. `divisor`, if given, is known to divide the determinant of an
// integer matrix, and saves a solve.
absl::StatusOr<Probable<mpq_class>> FindDeterminant(
    const RationalMatrix& a, Job& job, const mpz_class* divisor = nullptr);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_DETERMINANT_SEARCH_H_
