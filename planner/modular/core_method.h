#ifndef LACUNA_PLANNER_MODULAR_CORE_METHOD_H_
#define LACUNA_PLANNER_MODULAR_CORE_METHOD_H_

// What becomes of the core that a SparseEchelon leaves: dense elimination, or
// block Wiedemann. Every command with a modulus decides it here.

#include <optional>

#include "lacuna/elimination/echelon/sparse_echelon.h"
#include "lacuna/field/dense/kernel_basis.h"

namespace lacuna::internal {

enum class CoreMethod { kAny, kDense, kKrylov };

// The time of the quicker way that is allowed and fits, on all threads, for
// that many kernel vectors. Infinite if none does.
double CoreNanoseconds(SparseEchelon& echelon, CoreMethod method, size_t wanted,
                       const MinorLimits& limits, Context& context);

// SparseEchelon::Filter, for no longer than that.
void FilterCore(SparseEchelon& echelon, CoreMethod method, size_t wanted,
                const MinorLimits& limits, Context& context);

// Finishes the echelon form if dense elimination is the way. If not, returns at
// least `wanted` kernel vectors or else all, whose `free` need not rise.
struct CoreOutcome {
  bool finished = false;
  std::optional<KernelBasis> kernel = std::nullopt;
};
CoreOutcome FinishOrIterate(SparseEchelon& echelon, CoreMethod method,
                            size_t wanted, const MinorLimits& limits,
                            Context& context);

// At least `wanted` kernel vectors or else all, multiplied out. Where a vector
// can be free in one of the last `sides` columns, it is among them. Nothing if
// there is no room, or if block Wiedemann is asked for and fails.
std::optional<KernelBasis> SomeKernelVectors(const PackedField& field,
                                             const SharedResidues& a,
                                             size_t wanted, size_t sides,
                                             CoreMethod method,
                                             const MinorLimits& limits,
                                             Context& context);

// As FindMinor, for a caller that needs no more than this of it. For a
// determinant, a minor that is too small need not be largest.
enum class Needed { kMinor, kRank, kDeterminant };
std::optional<Minor> FindEnoughOfMinor(const PackedField& field,
                                       SharedResidues a, Needed needed,
                                       const MinorLimits& limits,
                                       Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_MODULAR_CORE_METHOD_H_
