#include "lacuna/parametric/functions/by_lifting.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "lacuna/elimination/structure/tearing.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/modular_determinant.h"
#include "lacuna/parametric/functions/exact_product.h"
#include "lacuna/parametric/functions/reconstruction.h"
#include "lacuna/parametric/functions/series.h"

namespace lacuna::internal {
namespace {

using Fitted = std::optional<FittedFunctions<PrimeField>>;

// A point of a replay takes the cube of the core, and a term of a series its
// square for each side, but outside the vector lanes. On random matrices with 5
// entries a row, they are level at this core for each side.
constexpr size_t kMinCorePerSide = 12;
// A determinant also takes some whole eliminations, and many if the matrix has
// repeated factors, as a mesh does. So the cube must be this many times the
// entries.
constexpr double kMinCubePerEntry = 60;
// What any core counts for, modulo a small prime.
constexpr size_t kSmallFieldCore = 400;
// Of the latest terms, which the entries' higher powers multiply.
constexpr double kMaxHistory = 1e7;

class Lifting {
 public:
  Lifting(const AugmentedSystem& system, size_t core, int attempt,
          Context& context)
      : system_(system),
        n_(system.unknowns()),
        core_(core),
        attempt_(attempt),
        context_(context),
        ring_(RingOf(context)),
        matrix_(system.matrix(), ring_, context),
        // A small field has too few points for a check.
        proves_(
            context.prove ||
            !PrimeFieldSuffices(
                context, SampleBits({3 * system.minors.degree, 0}, attempt))),
        unknowns_(proves_ ? AllIndices(n_) : system.wanted) {}

  std::optional<Probable<GenericAnswer>> Run() {
    const bool solves = system_.solves();
    for (const IntegerPolynomial& f : matrix_.polynomials) {
      if (1.0 * f.size() * n_ * (system_.sides() + 1) > kMaxHistory)
        return std::nullopt;
    }
    if (proves_ && !solves) return std::nullopt;
    const auto fit = [&](const PrimeField& field, const FunctionShapes* shapes,
                         Context& own) {
      return solves ? FitSolution(field, shapes, own)
                    : FitDeterminant(field, own);
    };
    std::optional<Functions> functions;
    if (context_.modulus) {
      functions = AsFunctions(
          fit(ValueOrFail(PrimeField::Create(context_.modulus->get_ui())),
              nullptr, context_));
    } else if (Expand(NextPrime(context_), false, context_)) {
      const double words =
          1.0 * core_ * core_ + 20.0 * matrix_.pattern.entries();
      functions = FunctionsOverPrimes(
          {fit, words / 4, 16 * words}, system_.minors,
          AttemptKey("lifting", attempt_, context_), context_);
    }
    if (!functions || !(proves_ ? Prove(*functions) : Check(*functions)))
      return std::nullopt;
    context_.stats.method = Method::kSparseLu;
    context_.stats.core_size = core_;
    return Probable<GenericAnswer>{{Answer(*functions), n_},
                                   proves_ ? 0 : kErrorBound};
  }

 private:
  // Expanding at 0 saves two shifts. But a series there can have gaps that pass
  // for its end, so that is only for functions of known degrees.
  std::optional<SeriesSolver> Expand(const PrimeField& field, bool at_zero,
                                     Context& context) const {
    const uint64_t first = field.RandomElement(context.random);
    // In a small field, many points are roots of the determinant.
    const size_t tries = field.modulus() > system_.minors.degree * 64 ? 2 : 8;
    for (size_t k = 0; k < std::min<uint64_t>(tries, field.modulus()); ++k) {
      const uint64_t centre = at_zero && k == 0 ? 0 : field.Add(first, k);
      if (auto solver =
              SeriesSolver::Create(matrix_, field, centre, true, context))
        return solver;
    }
    return std::nullopt;
  }

  size_t functions() const { return unknowns_.size() * system_.sides(); }
  void Select(const Matrix<uint64_t>& x, uint64_t* values) const {
    for (const uint32_t j : unknowns_) {
      for (size_t side = 0; side < x.rows(); ++side) *values++ = x(side, j);
    }
  }

  Fitted FitSolution(const PrimeField& field, const FunctionShapes* shapes,
                     Context& context) const {
    std::optional<SeriesSolver> solver =
        Expand(field, shapes != nullptr, context);
    if (!solver) return std::nullopt;
    SeriesSamples samples(
        field, *std::move(solver), functions(),
        [&](const Matrix<uint64_t>& x, uint64_t* values) { Select(x, values); },
        context);
    return shapes != nullptr
               ? FitKnownShapes(field, samples, *shapes, context)
               : FitAnyDegrees(field, samples, system_.minors.degree, attempt_,
                               context);
  }

  std::optional<Vector<PrimeField>> DeterminantAt(const PrimeField& field,
                                                  uint64_t x,
                                                  Context& context) const {
    const auto a = system_.a.At({mpq_class(x)}, field.modulus());
    if (!a.ok()) return std::nullopt;
    return Vector<PrimeField>{
        DeterminantModulo(*a, field.modulus(), context).value.get_ui()};
  }

  // A random solution's denominator is mostly nearly all of the determinant.
  // Only the rest is interpolated.
  Fitted FitDeterminant(const PrimeField& field, Context& context) const {
    std::optional<SeriesSolver> solver = Expand(field, false, context);
    if (!solver) return std::nullopt;
    const Vector<PrimeField> weights = RandomVector(field, n_, context.random);
    SeriesSamples series(
        field, *std::move(solver), 1,
        [&](const Matrix<uint64_t>& x, uint64_t* value) {
          *value = Dot(field, weights.data(), x.row(0), n_);
        },
        context);
    const size_t degree = system_.minors.degree;
    const Fitted probe =
        FitAnyDegrees(field, series, degree, attempt_, context);
    if (!probe) return std::nullopt;
    const Vector<PrimeField>& divisor = probe->denominators[0];

    const auto quotients = [&](absl::Span<const Vector<PrimeField>> points) {
      std::vector<std::optional<Vector<PrimeField>>> values;
      for (const Vector<PrimeField>& x : points) {
        const uint64_t scale = field.Inverse(ValueAt(field, divisor, x[0]));
        values.push_back(scale != 0 ? DeterminantAt(field, x[0], context)
                                    : std::nullopt);
        if (values.back()) values.back() = Times(field, scale, *values.back());
      }
      return values;
    };
    PointSamples<PrimeField> samples(field, 1, 1, quotients, context);
    Fitted rest = FitAnyDegrees(field, samples, degree, attempt_, context);
    if (!rest) return std::nullopt;
    Vector<PrimeField> common =
        CommonDivisor(field, divisor, rest->denominators[0]);
    common = Times(field, field.Inverse(common.back()), common);
    Vector<PrimeField> product =
        PolynomialProduct(field, rest->numerators[0], divisor);
    rest->numerators[0] = Divide(field, product, common);
    rest->denominators[0] = Divide(field, rest->denominators[0], common);
    return rest;
  }

  bool Check(const Functions& functions) const {
    const auto at =
        [&]<Field F>(const F& field,
                     const typename F::Element& x) -> std::optional<Vector<F>> {
      if constexpr (std::same_as<F, PrimeField>) {
        if (!system_.solves()) return DeterminantAt(field, x, context_);
        if (auto solver =
                SeriesSolver::Create(matrix_, field, x, false, context_)) {
          Vector<F> values(functions.size());
          Select(solver->Next(context_.pool), values.data());
          return values;
        }
      }
      return std::nullopt;
    };
    return AgreeEverywhere(system_, functions, attempt_, context_, at);
  }

  // A was regular at a point, so a solution is the only one.
  bool Prove(const Functions& functions) const {
    const size_t sides = system_.sides();
    FunctionMatrix x{n_, sides};
    for (size_t k = 0; k < functions.size(); ++k)
      x.entries.push_back({k / sides, k % sides, functions[k]});
    return !NonzeroOfResidual(matrix_, std::move(x), ring_, context_);
  }

  FunctionMatrix Answer(const Functions& functions) const {
    const size_t sides = system_.solves() ? system_.sides() : 1;
    const size_t rows = system_.solves() ? system_.wanted.size() : 1;
    const bool transposed = system_.transposed;
    FunctionMatrix x{transposed ? sides : rows, transposed ? rows : sides,
                     system_.a.parameters()[0]};
    for (size_t i = 0; i < x.rows; ++i) {
      for (size_t j = 0; j < x.cols; ++j) {
        const size_t place = transposed ? j : i, side = transposed ? i : j;
        const RationalFunction& f =
            functions[(proves_ ? system_.wanted[place] : place) * sides + side];
        if (!f.is_zero()) x.entries.push_back({i, j, f});
      }
    }
    return x;
  }

  const AugmentedSystem& system_;
  const size_t n_;
  const size_t core_;
  const int attempt_;
  Context& context_;
  const PolynomialRing ring_;
  const PolynomialMatrix matrix_;
  const bool proves_;
  const Indices unknowns_;  // Those whose functions are found.
};

}  // namespace

std::optional<Probable<GenericAnswer>> SolveByLifting(
    const AugmentedSystem& system, int attempt, Context& context) {
  const bool is_determinant = system.job == ParametricJob::kDeterminant;
  if ((system.sides() == 0 && !is_determinant) ||
      system.a.rows() != system.a.cols() ||
      (context.modulus && !context.modulus->fits_slong_p()))
    return std::nullopt;
  const size_t core = Tear(system.a.storage()).core_size();
  // Where a replay needs an extension field, lifting still does without.
  const size_t size =
      PrimeFieldSuffices(context, SampleBits(system.minors, attempt))
          ? core
          : std::max(core, kSmallFieldCore);
  if (is_determinant ? 1.0 * core * core * core <=
                           kMinCubePerEntry * system.matrix().entries()
                     : size < kMinCorePerSide * system.sides())
    return std::nullopt;
  return Lifting(system, core, attempt, context).Run();
}

}  // namespace lacuna::internal
