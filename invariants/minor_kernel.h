#ifndef LACUNA_INVARIANTS_MINOR_KERNEL_H_
#define LACUNA_INVARIANTS_MINOR_KERNEL_H_

#include <gmpxx.h>

#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/invariants/kernel_vector.h"
#include "lacuna/planner/job.h"

// Kernel vectors by solving with a regular minor. They are dense while they are
// computed, so this suits few free columns, or long entries.
namespace lacuna::internal {

// The vector of each `free` column, for the minor's rows alone.
absl::StatusOr<std::vector<KernelVector>> SolveForKernel(
    const RationalMatrix& a, const Indices& rows, const Indices& columns,
    const Indices& free, Job& job);

// The kernel of the minor's rows mod p, with the leftmost pivots.
absl::StatusOr<Kernel> KernelModulo(const PrimeField& field,
                                    const RationalMatrix& a, const Minor& minor,
                                    Job& job);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_MINOR_KERNEL_H_
