#include "lacuna/lifting/refinement.h"

#include "lacuna/lifting/integer_system.h"
#include "lacuna/lifting/numeric/numeric_lifting.h"
#include "lacuna/runtime/failure.h"

namespace lacuna {

absl::StatusOr<Solution> SolveByRefinement(const RationalMatrix& a,
                                           const RationalMatrix& b,
                                           ThreadPool& pool,
                                           const RefinementOptions& options) {
  return internal::Call<Solution>(
      internal::LiftingSettings(options, pool),
      [&](internal::Context& context) {
        const auto lift = [&](const internal::LiftingTask& task) {
          if (task.bounds.rhs_bits == 0)
            return internal::Columns(b.cols(),
                                     internal::FractionVector(a.cols()));
          const auto system = internal::NumericSystem::WithBestSolver(
              task.a, task.bounds.determinant_bits, context.memory.left(),
              context.pool);
          internal::Outcome<internal::Columns> x =
              system != nullptr
                  ? internal::LiftNumerically(task, *system, context)
                  : internal::Setback::kNotApplicable;
          if (!x)
            internal::Fail(absl::OutOfRangeError(
                "no floating-point solver that fits the memory is accurate "
                "enough for this matrix"));
          return *std::move(x);
        };
        return internal::SolveIntegerSystem(a, b, lift, context);
      });
}

}  // namespace lacuna
