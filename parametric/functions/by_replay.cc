#include "lacuna/parametric/functions/by_replay.h"

#include <set>
#include <utility>

#include "lacuna/field/lane_program.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/rank.h"
#include "lacuna/parametric/functions/exact_product.h"
#include "lacuna/parametric/functions/reconstruction.h"
#include "lacuna/parametric/learn.h"
#include "lacuna/parametric/parametric_call.h"

namespace lacuna::internal {
namespace {

LaneProgram ProgramFor(const GenericElimination& elimination, Indices values,
                       bool all_divisions) {
  StraightLineProgram trimmed =
      elimination.program.Trimmed(values, all_divisions);
  return {std::move(trimmed), std::move(values)};
}

template <Field F>
PointSamples<F> SamplesOf(const LaneProgram& program, const F& field,
                          Context& context) {
  size_t batch = 1;
  if constexpr (std::same_as<F, PrimeField>)
    batch = field.is_narrow() ? kRowLanes : 1;
  return {field, program.outputs().size(), batch,
          [&program, field, &context](absl::Span<const Vector<F>> points) {
            return program.Run(field, points, context);
          },
          context};
}

std::optional<Functions> Interpolate(const AugmentedSystem& system,
                                     const LaneProgram& program, int attempt,
                                     Context& context) {
  if (program.outputs().empty()) return Functions();
  const auto fit_any = [&](const auto& field, Context& own) {
    auto samples = SamplesOf(program, field, own);
    return FitAnyDegrees(field, samples, system.minors.degree, attempt, own);
  };
  if (context.modulus)
    return WithSampleField(context, SampleBits(system.minors, attempt),
                           [&](const auto& field) {
                             return AsFunctions(fit_any(field, context));
                           });
  const auto fit = [&](const PrimeField& field, const FunctionShapes* shapes,
                       Context& own) {
    if (shapes == nullptr) return fit_any(field, own);
    auto samples = SamplesOf(program, field, own);
    return FitKnownShapes(field, samples, *shapes, own);
  };
  return FunctionsOverPrimes(
      {fit, program.nanoseconds(), 3 * program.program().bytes()},
      system.minors, AttemptKey("replay", attempt, context), context);
}

FunctionMatrix Placed(const OutputMatrix& places, const Functions& functions,
                      const std::string& parameter,
                      const PolynomialRing& ring) {
  FunctionMatrix matrix{places.rows, places.cols, parameter};
  std::vector<RationalFunction> negatives(functions.size());
  matrix.entries.reserve(places.entries.size());
  for (const auto& [i, j, k, negated] : places.entries) {
    if (functions[k].is_zero()) continue;
    if (negated && negatives[k].is_zero())
      negatives[k] = WithNumerator(
          functions[k], Shared(ring.Negated(functions[k].numerator())));
    matrix.entries.push_back({i, j, negated ? negatives[k] : functions[k]});
  }
  return matrix;
}

// Where all that was dropped does vanish, the program is an exact elimination.
// So the candidate is right if it agrees at more such points than the degree of
// the difference, modulo more primes than its coefficients can have as factors.
bool ProveDeterminant(const AugmentedSystem& system,
                      const GenericElimination& elimination,
                      const Functions& candidate, int attempt,
                      Context& context) {
  const PhaseScope phase(context.progress, Phase::kProof);
  Indices values = elimination.zeros;
  values.push_back(elimination.outputs[0]);
  const LaneProgram program = ProgramFor(elimination, std::move(values), true);
  const PolynomialSize size = DifferenceSize(system, candidate);
  const auto agrees = [&]<Field F>(const F& field) {
    using Element = typename F::Element;
    const Vector<F> above = FromIntegers(field, candidate[0].numerator()),
                    below = FromIntegers(field, candidate[0].denominator());
    std::set<Element> good;
    for (size_t misses = 0; good.size() <= size.degree;) {
      if (misses > good.size() + kRowLanes) return std::optional<bool>();
      constexpr size_t kMaxPointsAtOnce = 32 * kRowLanes;
      std::vector<Vector<F>> points(
          std::min<size_t>(size.degree + 1 - good.size(), kMaxPointsAtOnce));
      for (Vector<F>& point : points)
        point = RandomVector(field, 1, context.random);
      auto results = program.Run(field, absl::MakeConstSpan(points), context);
      for (size_t k = 0; k < points.size(); ++k) {
        const Element& x = points[k][0];
        if (!results[k] || !good.insert(x).second) {
          ++misses;
          continue;
        }
        const Element value = std::exchange(results[k]->back(), {});
        if (!IsZero(*results[k]) ||
            ValueAt(field, above, x) !=
                field.Multiply(value, ValueAt(field, below, x)))
          return std::optional(false);
      }
    }
    return std::optional(true);
  };
  if (context.modulus)
    return WithSampleField(context, SampleBits(size, attempt), agrees) == true;
  Stage stage(context.progress, "proving", 0.9);
  for (double bits = 0; bits <= size.bits + 1;) {
    stage.Report(bits, size.bits);
    const PrimeField field = NextPrime(context);
    const std::optional<bool> verdict = agrees(field);
    if (verdict == false) return false;
    if (verdict) bits += CardinalityBits(field);
  }
  return true;
}

// The pivots were not zero at one point, which bounds the rank from below. The
// kernel bounds it from above, and shows that no pivot could be further left.
bool Prove(const AugmentedSystem& system, const GenericElimination& elimination,
           const Functions& functions, int attempt, Context& context) {
  if (system.job == ParametricJob::kDeterminant &&
      !elimination.answer.entries.empty())
    return ProveDeterminant(system, elimination, functions, attempt, context);
  if (elimination.kernel.cols == 0) return true;
  const PolynomialRing ring = RingOf(context);
  return !NonzeroOfProduct(PolynomialMatrix(system.matrix(), ring, context),
                           Placed(elimination.kernel, functions, "", ring),
                           ring, context);
}

// The largest rank at some random points. Nothing if the field is too small, or
// this attempt was unlucky.
std::optional<Probable<GenericAnswer>> RankAtPoints(
    const AugmentedSystem& system, int attempt, Context& context) {
  GenericAnswer answer;
  const InvariantOptions options = NestedOptions(context, 1);
  const bool sure = VanishesEverywhere(
      system.minors, attempt, context,
      [&]<Field F>(const F& field) -> std::optional<bool> {
        if constexpr (std::same_as<F, ExtensionField<PrimeField>>) {
          return false;
        } else {
          InvariantOptions own = options;
          own.modulus = field.modulus();
          own.prove = true;
          const auto a = system.a.At(
              {mpq_class(ToInteger(field.RandomElement(context.random)))},
              own.modulus);
          if (!a.ok()) return std::nullopt;
          answer.rank = std::max(answer.rank, ValueOrFail(Rank(*a, own)).value);
          return true;
        }
      });
  if (!sure) return std::nullopt;
  const bool full = answer.rank == std::min(system.a.rows(), system.a.cols());
  return Probable<GenericAnswer>{std::move(answer), full ? 0 : kErrorBound};
}

}  // namespace

std::optional<Probable<GenericAnswer>> SolveByReplay(
    const AugmentedSystem& system, int attempt, Context& context) {
  std::optional<GenericElimination> elimination;
  if (system.job == ParametricJob::kRank) {
    // Numeric methods find the rank at a point, however much the matrix fills.
    elimination =
        IfItFits([&] {
          return Learn(system, {context.prove, WorthwhileWork(system), attempt},
                       context);
        }).value_or(std::nullopt);
    auto rank =
        elimination ? std::nullopt : RankAtPoints(system, attempt, context);
    if (rank && (!context.prove || rank->error_bound == 0)) return rank;
  }
  if (!elimination)
    elimination = Learn(
        system, {.with_kernel = context.prove, .attempt = attempt}, context);

  const LaneProgram program =
      ProgramFor(*elimination, elimination->outputs, false);
  if (!context.prove) elimination->program = {};
  const std::optional<Functions> functions =
      Interpolate(system, program, attempt, context);
  const auto at = [&]<Field F>(const F& field, const typename F::Element& x) {
    const Vector<F> point = {x};
    return program.Run(field, absl::MakeConstSpan(&point, 1), context)[0];
  };
  if (!functions ||
      !(context.prove
            ? Prove(system, *elimination, *functions, attempt, context)
            : functions->empty() ||
                  AgreeEverywhere(system, *functions, attempt, context, at)))
    return std::nullopt;

  const bool full =
      elimination->rank == std::min(system.a.rows(), system.a.cols());
  const bool proved = context.prove ||
                      (system.job == ParametricJob::kRank && full) ||
                      (functions->empty() && !elimination->is_probable);
  const std::string& parameter = system.a.parameters()[0];
  if (!elimination->solvable)
    Fail(absl::FailedPreconditionError(absl::StrCat(
        system.job == ParametricJob::kInverse ? "the matrix is singular"
                                              : "the system has no solution",
        " for generic ", parameter,
        proved ? "" : " (this is wrong with probability at most 2^-64)")));
  GenericAnswer answer{
      Placed(elimination->answer, *functions, parameter, RingOf(context)),
      elimination->rank};
  if (system.order) {
    const auto listed = [](const Indices& list) {
      return std::vector<size_t>(list.begin(), list.end());
    };
    answer.pivot_columns = listed(elimination->pivot_columns);
    answer.independent_rows = listed(elimination->pivot_rows);
  }
  return Probable<GenericAnswer>{std::move(answer), proved ? 0 : kErrorBound};
}

}  // namespace lacuna::internal
