#include "lacuna/planner/modular/rational_cost.h"

#include <cmath>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/field/kernels/costs.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/minors.h"
#include "lacuna/planner/modular/core_method.h"

namespace lacuna::internal {
namespace {

// Below this many words, the field was the faster on every size measured.
constexpr size_t kMinLimbs = 5;
// Smaller systems take a millisecond either way.
constexpr size_t kMinSize = 32;
// Reconstructing and reducing one word of a solution.
constexpr double kWordNanoseconds = 60;

// Hadamard's bound on the columns of small entries, which are then lifted.
double DeterminantBits(const IntegerMatrix& a) {
  double bits = 0;
  for (size_t i = 0; i < a.rows(); ++i) {
    double squares = 1;
    a.ForEachInRow(i, [&](uint32_t, size_t entry) {
      if (a.value.is_small(entry)) squares += std::pow(a.value.word(entry), 2);
    });
    bits += std::log2(squares) / 2;
  }
  return bits;
}

}  // namespace

bool RationalsAreCheaper(const PackedField& field, const RationalMatrix& a,
                         size_t solutions, size_t wanted, Context& context) {
  const size_t size = std::min(a.rows(), a.cols());
  if (field.bits() < 64 * kMinLimbs || size < kMinSize ||
      Numerators(a).value.limbs() >
          solutions * a.rows() * (field.bits() / 64 + 1))
    return false;
  SparseEchelon echelon(field, ResiduesOf(a, field.modulus()),
                        {SparseEchelon::Pivots::kAny}, context);
  if (echelon.core() == nullptr) return false;
  const double core = std::min(echelon.core()->rows(), echelon.core()->cols());
  const double bits =
      DeterminantBits(Numerators(a)) * size / a.rows() + field.bits();
  // A minor, its factors, and for each solution a numerator and a denominator.
  const double nanoseconds =
      2 * core * core * core / 3 *
          BestProductNanoseconds(/*narrow=*/true, core / 8) +
      solutions * (LiftingNanoseconds(a, size, core, 2 * bits) +
                   kWordNanoseconds * size * bits / 64);
  return context.memory.Allows(12 * core * core +
                               solutions * size * bits / 2) &&
         nanoseconds / context.pool.threads() <
             CoreNanoseconds(echelon, CoreMethod::kAny, wanted,
                             LimitsFor(a, context), context);
}

}  // namespace lacuna::internal
