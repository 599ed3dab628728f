#include "lacuna/invariants/minor_kernel.h"

#include "lacuna/planner/regular.h"
#include "lacuna/solver/general.h"

namespace lacuna::internal {
namespace {

// Each batch of right-hand sides factors the minor anew.
constexpr size_t kBatchEntries = 4'000'000;

KernelVector FromSolution(FractionVector& solution, const Indices& columns,
                          uint32_t free) {
  auto [integers, denominator] = OverLeastDenominator(std::move(solution));
  KernelVector vector{free, std::move(denominator), {}};
  for (size_t k = 0; k < columns.size(); ++k) {
    if (integers[k] == 0) continue;
    integers[k] = -integers[k];
    vector.terms.push_back({columns[k], std::move(integers[k])});
  }
  return vector;
}

}  // namespace

std::vector<KernelVector> SolveForKernel(const RationalMatrix& a,
                                         const Indices& rows,
                                         const Indices& columns,
                                         const Indices& free,
                                         Context& context) {
  const RationalMatrix minor = Submatrix(a, rows, columns);
  constexpr double kEntryBytes =
      400;  // With its digits, and its part of the kernel.
  const double entries =
      std::min<double>(kBatchEntries, 1.0 * free.size() * rows.size());
  const size_t batch =
      context.memory.Allows(kEntryBytes * entries)
          ? std::max<size_t>(kBatchEntries / (rows.size() + 1), 16)
          : 1 + context.memory.left() / kEntryBytes / (rows.size() + 1);
  std::vector<KernelVector> vectors(free.size());
  for (size_t first = 0; first < free.size(); first += batch) {
    const Stage stage(context.progress, nullptr,
                      std::min(1.0, 1.0 * batch / (free.size() - first)));
    const auto part = absl::MakeConstSpan(free).subspan(first, batch);
    Columns x = SolveMinor(minor, Submatrix(a, rows, part), context);
    context.pool.ForEach(
        part.size(), 200.0 * part.size() * rows.size(), [&](size_t k, int) {
          vectors[first + k] = FromSolution(x[k], columns, part[k]);
        });
  }
  return vectors;
}

}  // namespace lacuna::internal
