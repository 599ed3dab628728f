#ifndef LACUNA_INTEGER_INTEGER_KERNEL_H_
#define LACUNA_INTEGER_INTEGER_KERNEL_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/integer/operations.h"
#include "lacuna/planner/job.h"

namespace lacuna::internal {

// A basis of the integer kernel, a vector a column.
absl::StatusOr<RationalMatrix> FindIntegerKernel(const RationalMatrix& a,
                                                 Job& job);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_INTEGER_KERNEL_H_
