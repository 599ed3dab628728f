#include "lacuna/solver/forecast.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/fractions/small_solve.h"
#include "lacuna/planner/block_solver.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/regular.h"
#include "lacuna/runtime/call.h"
#include "lacuna/solver/checks.h"
#include "lacuna/solver/solver.h"

namespace lacuna {

namespace internal {
namespace {

// Where structure could make the solution short, nothing but lifting tells.
bool LooksRandom(const RationalMatrix& a, const IntegerMatrix& block) {
  return a.is_integer() && block.value.all_small() && RowsLookDistinct(block);
}

// With the time in the cost model's units.
Forecast Foresee(const RationalMatrix& a, Context& context) {
  // Substitution between blocks, with small numbers.
  const double entry_nanoseconds = a.is_integer() ? 100 : 200;
  constexpr double kEntryBytes = 24;
  const std::optional<BlockForm> form =
      FindBlockForm(Numerators(a), context.progress);
  if (!form)
    Fail(absl::FailedPreconditionError(
        "the matrix is singular, whatever values its nonzero entries have"));
  // Fractions that are kept cost what their numerators would, and this much a
  // step.
  constexpr double kFractionNanoseconds = 1;
  const bool fractions = KeptFractionBits(a, context) > 0;
  const ScaledMatrix scaled(a, fractions ? ScaledMatrix::Lines::kNothing
                                         : ScaledMatrix::Lines::kCheapest);
  PlannedSolver solver(*form, context);
  Forecast forecast{.blocks = form->blocks(),
                    .largest_block = context.stats.largest_block};
  BlockExtractor extractor(scaled.matrix(), *form);
  double nanoseconds =
      Numerators(a).dense ? 0 : entry_nanoseconds * a.nonzeros();
  for (size_t block = 0, largest = 0; block < form->blocks(); ++block) {
    const size_t size = form->size(block);
    forecast.singletons += size == 1;
    if (!solver.Takes(block, size)) continue;
    const IntegerMatrix& matrix = extractor.Block(block);
    const IntegerColumns ones(1, std::vector<mpz_class>(size, 1));
    const Plan plan = solver.PlanOnly({matrix, ones, {}});
    const double bits =
        BoundSystem(matrix, ones, context.pool).determinant_bits;
    nanoseconds +=
        plan.nanoseconds + fractions * kFractionNanoseconds * matrix.entries() *
                               bits / kNarrowPrimeBits / context.pool.threads();
    forecast.bytes = std::max(forecast.bytes, plan.bytes);
    forecast.fits &= plan.fits;
    if (size <= largest) continue;
    largest = size;
    forecast.determinant_bits = bits;
    forecast.seconds_is_upper_bound = !LooksRandom(a, matrix);
    forecast.method = plan.method;
    forecast.core_size = plan.shape.core_size;
    forecast.block_size = plan.block_size;
  }
  if (context.method == Method::kAuto &&
      SolveSmall(a, Submatrix(a, AllIndices(a.rows()), {})))
    forecast.method = Method::kDense;
  forecast.seconds =
      nanoseconds / 1e9 / (forecast.seconds_is_upper_bound ? kShareOfBound : 1);
  forecast.bytes += kEntryBytes * a.nonzeros();
  return forecast;
}

// Nothing if it takes longer than `most` seconds, or finds no room.
std::optional<double> TimeSolve(const RationalMatrix& a, double most,
                                Context& context) {
  RationalMatrix::Builder b(a.rows(), 1);
  for (size_t i = 0; i < a.rows(); ++i)
    b.Add(i, 0, context.random.Between(-9, 9));
  const auto start = std::chrono::steady_clock::now();
  const auto seconds = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() -
                                         start)
        .count();
  };
  const SolveOptions options{
      .method = context.method,
      .memory = static_cast<uint64_t>(std::min(context.memory.left(), 1e18)),
      .block_size = context.block_size,
      .progress =
          [&](const Progress&) {
            context.progress.Poll();
            return seconds() < most;
          },
      .fixed_seed = true,
      .pool = &context.pool};
  if (!Solve(a, *std::move(b).Build(), options).ok()) return std::nullopt;
  return seconds();
}

// Seconds here for one second of the cost model's.
double Slowness(Context& context) {
  // Large enough for every part of a solve to count.
  constexpr size_t kSize = 1000, kPerRow = 10;
  RationalMatrix::Builder builder(kSize, kSize);
  for (size_t k = 0; k < kSize * kPerRow; ++k)
    builder.Add(k % kSize, k < kSize ? k : context.random.Below(kSize),
                context.random.Between(1, 99));
  const RationalMatrix a = *std::move(builder).Build();
  Context plain = context.Alone(0);
  plain.method = Method::kAuto;
  const double modelled = Foresee(a, plain).seconds;
  // The quicker of two runs is the one that the machine's other work disturbed
  // less.
  const double measured = std::min(TimeSolve(a, 1, plain).value_or(INFINITY),
                                   TimeSolve(a, 1, plain).value_or(INFINITY));
  return measured < INFINITY ? measured / modelled : 1;
}

Forecast Predict(const RationalMatrix& a, Context& context) {
  constexpr double kLeastTrialSeconds = 0.2, kMostTrialSeconds = 1,
                   kMaxTrialBytes = 1e9;
  Forecast forecast = Foresee(a, context);
  const bool may_end =
      forecast.fits &&
      (forecast.seconds_is_upper_bound
           ? 8.0 * forecast.core_size * forecast.core_size < kMaxTrialBytes
           : forecast.seconds < kLeastTrialSeconds);
  const double trial =
      std::clamp(forecast.seconds, kLeastTrialSeconds, kMostTrialSeconds);
  if (const auto seconds =
          may_end ? TimeSolve(a, trial, context) : std::nullopt) {
    forecast.seconds = *seconds;
    forecast.seconds_is_upper_bound = false;
  } else {
    context.stats = {};
    forecast.seconds *= Slowness(context);
  }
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
    return internal::Predict(options.transpose ? internal::Transposed(a) : a,
                             context);
  });
}

}  // namespace lacuna
