#ifndef LACUNA_INTEGER_SMITH_SEARCH_H_
#define LACUNA_INTEGER_SMITH_SEARCH_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/integer/coprime_base.h"
#include "lacuna/planner/job.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// InvalidArgument for the first entry that is no integer.
absl::Status CheckInteger(const RationalMatrix& a);

// Peels the matrix, and finishes its core by the method that suits its size.
absl::StatusOr<Probable<CyclicOrders>> FindInvariantFactors(
    const RationalMatrix& a, Job& job);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_SMITH_SEARCH_H_
