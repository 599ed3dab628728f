#include "lacuna/planner/regular.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/scaling.h"
#include "lacuna/elimination/fractions/block_substitution.h"
#include "lacuna/elimination/fractions/small_solve.h"
#include "lacuna/elimination/structure/block_form.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/planner/modular_solve.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/solver/checks.h"

namespace lacuna::internal {
namespace {

// The bits that scaling would add to a row, if it is better to lift the
// fractions as they are; else 0.
double KeptFractionBits(const RationalMatrix& a, const SolveOptions& options) {
  constexpr size_t kMinSize = 16;
  constexpr double kMinScaleBits = 100;
  const bool allowed = options.method == Method::kAuto ||
                       options.method == Method::kDense ||
                       options.method == Method::kNumeric;
  const double bits =
      allowed && a.rows() >= kMinSize ? SmallFractionScaleBits(a) : 0;
  return bits >= kMinScaleBits ? bits : 0;
}

class FractionDispatcher : public BlockSolver {
 public:
  FractionDispatcher(Dispatcher& dispatcher, const IntegerArray& denominators,
                     double scale_bits)
      : dispatcher_(dispatcher),
        denominators_(denominators),
        scale_bits_(scale_bits) {}

  bool Takes(size_t, size_t) const override { return true; }
  absl::StatusOr<std::vector<FractionVector>> Solve(
      size_t, const BlockSystem& system) override {
    return dispatcher_.SolveFractions(system, denominators_, scale_bits_);
  }

 private:
  Dispatcher& dispatcher_;
  const IntegerArray& denominators_;
  double scale_bits_;
};

absl::StatusOr<BlockForm> Structure(const RationalMatrix& a) {
  std::optional<BlockForm> form = FindBlockForm(a.internal_numerators());
  if (form) return *std::move(form);
  return absl::FailedPreconditionError(absl::StrCat(
      SingularError().message(), ", whatever values its nonzero entries have"));
}

// Nothing if scaling is cheaper, or if the matrix is singular for the one prime
// tried: the general path then finds out why.
std::optional<absl::StatusOr<std::vector<FractionVector>>>
SolveInPlaceOfScaling(const RationalMatrix& a, const BlockForm& form,
                      const RationalMatrix& b, const SolveOptions& options,
                      Dispatcher& dispatcher) {
  const double scale_bits = KeptFractionBits(a, options);
  if (scale_bits == 0) return std::nullopt;
  FractionDispatcher fractions(dispatcher, a.internal_denominators(),
                               scale_bits);
  auto x = SubstituteBlocks(ScaledMatrix(a, ScaledMatrix::Lines::kNothing),
                            form, b, options.entries, fractions);
  if (absl::IsAborted(x.status())) return std::nullopt;
  return x;
}

absl::StatusOr<std::vector<FractionVector>> SolveExactly(
    const RationalMatrix& a, const RationalMatrix& b,
    const SolveOptions& options, const Tuning& tuning, SolveStats& stats) {
  if (options.method == Method::kAuto && tuning.prime_bits == 0) {
    if (auto x = SolveSmall(a, b)) {
      stats.method = Method::kDense;
      stats.blocks = 1;
      stats.largest_block = stats.core_size = a.rows();
      return *std::move(x);
    }
  }
  LACUNA_ASSIGN_OR_RETURN(const BlockForm form, Structure(a));
  Dispatcher dispatcher(form, options, tuning, stats);
  if (auto x = SolveInPlaceOfScaling(a, form, b, options, dispatcher))
    return *std::move(x);
  return SubstituteBlocks(ScaledMatrix(a), form, b, options.entries,
                          dispatcher);
}

}  // namespace

absl::StatusOr<Columns> SolveRegular(const RationalMatrix& a,
                                     const RationalMatrix& b,
                                     const SolveOptions& options,
                                     const Tuning& tuning, SolveStats& stats) {
  return options.modulus ? SolveModulo(a, b, options, stats)
                         : SolveExactly(a, b, options, tuning, stats);
}

absl::StatusOr<Columns> Checked(const RationalMatrix& a,
                                const RationalMatrix& b, Columns x,
                                const SolveOptions& options,
                                const Tuning& tuning, SolveStats& stats) {
  const bool whole =
      options.entries.empty() ||
      std::set(options.entries.begin(), options.entries.end()).size() ==
          a.cols();
  if (options.modulus || !whole) return x;
  if (tuning.spoil_solution) ++x.back().numerator(0);
  LACUNA_ASSIGN_OR_RETURN(
      stats.check_prime,
      CheckSolution(a, b, x, options.seed, options.threads, tuning.team));
  return x;
}

absl::StatusOr<Forecast> ForecastSolve(const RationalMatrix& a,
                                       const SolveOptions& options) {
  // Substitution between blocks, with small numbers.
  constexpr double kEntryNanoseconds = 100;
  constexpr double kEntryBytes = 24;
  LACUNA_RETURN_IF_ERROR(CheckSquare(a));
  LACUNA_RETURN_IF_ERROR(CheckSolve(a, options));
  LACUNA_ASSIGN_OR_RETURN(const BlockForm form, Structure(a));
  // Fractions that are kept cost about what their numerators would.
  const ScaledMatrix scaled(a, KeptFractionBits(a, options) > 0
                                   ? ScaledMatrix::Lines::kNothing
                                   : ScaledMatrix::Lines::kCheapest);
  Forecast forecast;
  Dispatcher dispatcher(form, options, {}, forecast.stats);
  BlockExtractor extractor(scaled.matrix(), form);
  double nanoseconds =
      a.internal_numerators().dense ? 0 : kEntryNanoseconds * a.nonzeros();
  for (size_t block = 0; block < form.blocks(); ++block) {
    const size_t size = form.size(block);
    forecast.singletons += size == 1;
    if (!dispatcher.Takes(block, size)) continue;
    const IntegerMatrix& matrix = extractor.Block(block);
    const IntegerColumns ones(1, std::vector<mpz_class>(size, 1));
    Plan plan = dispatcher.PlanOnly({matrix, ones, {}});
    nanoseconds += plan.nanoseconds;
    forecast.bytes = std::max(forecast.bytes, plan.bytes);
    if (size <= forecast.plan.shape.size) continue;
    ThreadPool alone;
    forecast.determinant_bits =
        BoundSystem(matrix, ones, alone).determinant_bits;
    forecast.stats.method = plan.method;
    forecast.plan = std::move(plan);
  }
  if (options.method == Method::kAuto &&
      SolveSmall(a, Submatrix(a, AllIndices(a.rows()), {})))
    forecast.stats.method = forecast.plan.method = Method::kDense;
  forecast.seconds = nanoseconds / 1e9;
  forecast.bytes += kEntryBytes * a.nonzeros();
  return forecast;
}

}  // namespace lacuna::internal
