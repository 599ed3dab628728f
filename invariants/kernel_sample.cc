#include "lacuna/invariants/kernel_sample.h"

#include <algorithm>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/invariants/kernel_check.h"
#include "lacuna/invariants/minor_kernel.h"
#include "lacuna/planner/minors.h"

namespace lacuna::internal {
namespace {

// A smaller excess of columns does not repay a copy of the matrix.
constexpr double kMinExcessShare = 0.05;

Indices LightestColumns(const Pattern& a, size_t count) {
  std::vector<size_t> weights(a.cols);
  for (const uint32_t j : a.column) ++weights[j];
  Indices columns = AllIndices(a.cols);
  std::stable_sort(columns.begin(), columns.end(), [&](uint32_t j, uint32_t k) {
    return weights[j] < weights[k];
  });
  columns.resize(count);
  return Sorted(std::move(columns));
}

// If the vectors are all of the minor's, they prove that it is largest.
std::vector<KernelVector> SampleOfPart(const RationalMatrix& a, size_t count,
                                       Context& context) {
  for (;;) {
    const Minor minor = LargestMinor(a, context);
    const Indices rows = Sorted(minor.rows);
    Indices free = OtherIndices(a.cols(), minor.columns);
    free.resize(std::min(free.size(), count));
    std::vector<KernelVector> vectors =
        SolveForKernel(a, rows, Sorted(minor.columns), free, context);
    if (KernelCheck(a, OtherIndices(a.rows(), rows))
            .Annihilates(vectors, context))
      return vectors;
  }
}

}  // namespace

void ForEachSampledPart(
    const RationalMatrix& a, size_t count, ProgressMeter& progress,
    absl::FunctionRef<size_t(const Indices&, const RationalMatrix&, size_t)>
        sample) {
  size_t found = 0;
  Parts::Connected(a).ForEach(progress, [&](const Part& part,
                                            const RationalMatrix& matrix) {
    const size_t left = std::min(count - found, matrix.cols()),
                 enough = matrix.rows() + left;
    if (matrix.cols() <= (1 + kMinExcessShare) * enough) {
      found = sample(part.columns, matrix, left);
    } else {
      const Indices kept = LightestColumns(Numerators(matrix), enough);
      found = sample(Picked(part.columns, kept),
                     Submatrix(matrix, AllIndices(matrix.rows()), kept), left);
    }
    return found < count;
  });
}

std::vector<KernelVector> SampleKernel(const RationalMatrix& a, size_t count,
                                       Context& context) {
  std::vector<KernelVector> vectors;
  ForEachSampledPart(
      a, count, context.progress,
      [&](const Indices& columns, const RationalMatrix& part, size_t left) {
        for (KernelVector& x : SampleOfPart(part, left, context)) {
          x.Rename(columns);
          vectors.push_back(std::move(x));
        }
        return vectors.size();
      });
  return vectors;
}

}  // namespace lacuna::internal
