#include "lacuna/elimination/lu/quick_lu.h"

#include "lacuna/elimination/lu/modular_lu.h"

namespace lacuna::internal {
namespace {

// Markowitz pivots are taken until the entries left pass their least by this
// factor.
constexpr double kMaxGrowth = 1.15;

double StreamedWords(const ReductionShape& shape) {
  constexpr double kSparseWeight = 10;
  return 1.0 * shape.core_size * shape.core_size +
         kSparseWeight * (shape.markowitz_terms + 2.0 * shape.torn_terms);
}

}  // namespace

Outcome<std::unique_ptr<InnerSolver>> FactorQuickly(const PrimeField& field,
                                                    const RationalMatrix& a,
                                                    Context& context) {
  const auto residues = ResidueMatrix::Of(field, a);
  if (!residues) return Setback::kNotApplicable;
  const IntegerMatrix integers = residues->Balanced(field);
  const Tearing tearing = Tear(integers);
  Reducer reducer(field, integers, context.pool);
  Reduction best = reducer.Current(tearing);
  for (size_t least = integers.entries();
       best.shape.core_size < 0.9 * a.rows() &&
       reducer.entries_left() <= kMaxGrowth * least + 100 && reducer.Step();) {
    context.progress.Poll();
    least = std::min(least, reducer.entries_left());
  }
  if (Reduction other = reducer.Current(tearing);
      StreamedWords(other.shape) < StreamedWords(best.shape))
    best = std::move(other);
  // The core, and its factors.
  context.memory.Require((field.is_narrow() ? 8.0 : 16.0) *
                             best.shape.core_size * best.shape.core_size,
                         "the dense core");
  Factorization factored = FactorSparse(field, best, context);
  if (factored.index() != 0) return Setback::kSingular;
  return std::get<0>(std::move(factored));
}

}  // namespace lacuna::internal
