#ifndef LACUNA_INVARIANTS_KERNEL_SAMPLE_H_
#define LACUNA_INVARIANTS_KERNEL_SAMPLE_H_

// Some kernel vectors, at the cost of those alone.

#include <vector>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/invariants/kernel_vector.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Calls sample(columns, the matrix on those, the vectors still missing) for
// connected parts, until it returns that `count` are found in all. A part with
// far more columns than it needs for that comes without its heaviest ones.
void ForEachSampledPart(
    const RationalMatrix& a, size_t count, ProgressMeter& progress,
    absl::FunctionRef<size_t(const Indices&, const RationalMatrix&, size_t)>
        sample);

// Over the rationals: `count` independent vectors, or all if there are fewer.
// Both are proved.
std::vector<KernelVector> SampleKernel(const RationalMatrix& a, size_t count,
                                       Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_KERNEL_SAMPLE_H_
