#include "lacuna/solver/forecast.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/fractions/small_solve.h"
#include "lacuna/planner/block_solver.h"
#include "lacuna/planner/regular.h"
#include "lacuna/runtime/call.h"
#include "lacuna/solver/checks.h"

namespace lacuna {

namespace internal {
namespace {

Forecast Foresee(const RationalMatrix& a, Context& context) {
  // Substitution between blocks, with small numbers.
  constexpr double kEntryNanoseconds = 100;
  constexpr double kEntryBytes = 24;
  const std::optional<BlockForm> form =
      FindBlockForm(Numerators(a), context.progress);
  if (!form)
    Fail(absl::FailedPreconditionError(
        "the matrix is singular, whatever values its nonzero entries have"));
  // Fractions that are kept cost about what their numerators would.
  const ScaledMatrix scaled(a, KeptFractionBits(a, context) > 0
                                   ? ScaledMatrix::Lines::kNothing
                                   : ScaledMatrix::Lines::kCheapest);
  PlannedSolver solver(*form, context);
  Forecast forecast{.blocks = form->blocks(),
                    .largest_block = context.stats.largest_block};
  BlockExtractor extractor(scaled.matrix(), *form);
  double nanoseconds =
      Numerators(a).dense ? 0 : kEntryNanoseconds * a.nonzeros();
  for (size_t block = 0, largest = 0; block < form->blocks(); ++block) {
    const size_t size = form->size(block);
    forecast.singletons += size == 1;
    if (!solver.Takes(block, size)) continue;
    const IntegerMatrix& matrix = extractor.Block(block);
    const IntegerColumns ones(1, std::vector<mpz_class>(size, 1));
    const Plan plan = solver.PlanOnly({matrix, ones, {}});
    nanoseconds += plan.nanoseconds;
    forecast.bytes = std::max(forecast.bytes, plan.bytes);
    forecast.fits &= plan.fits;
    if (size <= largest) continue;
    largest = size;
    forecast.determinant_bits =
        BoundSystem(matrix, ones, context.pool).determinant_bits;
    forecast.method = plan.method;
    forecast.core_size = plan.shape.core_size;
    forecast.block_size = plan.block_size;
  }
  if (context.method == Method::kAuto &&
      SolveSmall(a, Submatrix(a, AllIndices(a.rows()), {})))
    forecast.method = Method::kDense;
  forecast.seconds = nanoseconds / 1e9;
  forecast.bytes += kEntryBytes * a.nonzeros();
  return forecast;
}

}  // namespace
}  // namespace internal

absl::StatusOr<Forecast> ForecastSolve(const RationalMatrix& a,
                                       const SolveOptions& options) {
  internal::CallSettings settings = internal::SettingsOf(options);
  settings.seed = options.seed;
  settings.team = nullptr;
  settings.checkpoint.clear();
  return internal::Call<Forecast>(settings, [&](internal::Context& context) {
    internal::CheckSquare(a);
    internal::CheckSolve(a, options);
    return internal::Foresee(options.transpose ? internal::Transposed(a) : a,
                             context);
  });
}

}  // namespace lacuna
