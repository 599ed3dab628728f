#include "lacuna/planner/modular_solve.h"

#include <algorithm>

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/planner/methods/all.h"
#include "lacuna/planner/minors.h"
#include "lacuna/planner/set_up.h"

namespace lacuna::internal {
namespace {

// Replaces each column of b by solve(column, its index).
template <Field F, typename Solve>
PackedMatrix ByColumns(const PackedField& field, PackedMatrix b, Solve solve) {
  Vector<F> column(b.rows());
  mpz_class value;
  for (size_t c = 0; c < b.cols(); ++c) {
    for (size_t i = 0; i < b.rows(); ++i) {
      field.Get(b.view(), i, c, value);
      if constexpr (std::same_as<F, PrimeField>) {
        column[i] = value.get_ui();
      } else {
        column[i] = value;
      }
    }
    column = solve(column, c);
    for (size_t i = 0; i < b.rows(); ++i)
      field.SetLarge(b.view(), i, c, (value = column[i]).get_mpz_t());
  }
  return b;
}

// Setbacks of all three: kSingular, and kNotApplicable if it does not fit.
Outcome<PackedMatrix> ByFactors(const PackedField& field,
                                const RationalMatrix& a, const PackedMatrix& b,
                                Context& context) {
  const PrimeField& words = field.words();
  const Outcome<Factorization> factored = FactorModuloPrime(
      words, ResidueMatrix::Of(words, a).value().Balanced(words), context);
  if (!factored) return factored.setback();
  const auto* solver = std::get_if<0>(&*factored);
  if (solver == nullptr) return Setback::kSingular;
  return ByColumns<PrimeField>(
      field, b, [&](const Vector<PrimeField>& side, size_t) {
        const size_t n = side.size();
        Vector<PrimeField> x(n);
        (*solver)->Solve({side.data(), 1, n, n}, {x.data(), 1, n, n},
                         context.pool);
        return x;
      });
}

Outcome<PackedMatrix> ByKernel(const PackedField& field,
                               const RationalMatrix& a, const PackedMatrix& b,
                               CoreMethod method, Context& context) {
  if (context.stats.core_size == 0)
    context.stats.method =
        method == CoreMethod::kKrylov ? context.method : Method::kSparseLu;
  std::optional<KernelSolution> found =
      IfItFits([&] {
        return SolveByKernel(field, a, b.view(), method, context);
      }).value_or(std::nullopt);
  if (!found) return Setback::kNotApplicable;
  if (!found->x || !found->unique) return Setback::kSingular;
  if (context.method == Method::kDense) context.stats.method = Method::kDense;
  return *std::move(found->x);
}

template <Field F>
Outcome<PackedMatrix> ByKrylovSolver(const F& scalars, const PackedField& field,
                                     const RationalMatrix& a,
                                     const PackedMatrix& b, Context& context) {
  const auto matrix = ValueOrFail(StoredOperator(scalars, a));
  KrylovSolver<F> solver(matrix, context, KrylovMethodOf(context));
  context.stats.method = context.method == Method::kBlock && solver.is_blocked()
                             ? Method::kBlock
                             : Method::kWiedemann;
  {
    const Stage stage(context.progress, nullptr, 1.0 / (b.cols() + 1));
    if (solver.Determinant() == 0) return Setback::kSingular;
  }
  return ByColumns<F>(field, b, [&](const Vector<F>& side, size_t c) {
    const Stage stage(context.progress, nullptr, 1.0 / (b.cols() - c));
    return solver.Solve(side).value();
  });
}

Outcome<PackedMatrix> SolvePart(const PackedField& field,
                                const RationalMatrix& a, const PackedMatrix& b,
                                Context& context) {
  const Packing packing = field.packing();
  const bool asked = AsksForKrylov(context);
  if (context.team.size() > 1) {
    if (asked || packing == Packing::kBits || !field.has_words())
      return Setback::kNotApplicable;
    return ByFactors(field, a, b, context);
  }
  const CoreMethod method = asked ? CoreMethod::kKrylov
                            : context.method == Method::kAuto
                                ? CoreMethod::kAny
                                : CoreMethod::kDense;
  Outcome<PackedMatrix> x = Setback::kNotApplicable;
  // Whole words have the factors that lifting uses, with Markowitz pivots.
  const bool in_words =
      packing == Packing::kNarrow || packing == Packing::kWords;
  if (in_words && !asked) x = ByFactors(field, a, b, context);
  const bool by_kernel =
      !(in_words || asked) ||
      (method != CoreMethod::kDense && !PrefersKrylovSolver(field, a.rows()));
  if (x.Is(Setback::kNotApplicable) && by_kernel)
    x = ByKernel(field, a, b, method, context);
  if (!x.Is(Setback::kNotApplicable)) return x;
  if (method == CoreMethod::kDense)
    throw OverBudget("there is too little memory for elimination");
  return WithPrimeField(field.modulus(), [&](const auto& scalars) {
    return ByKrylovSolver(scalars, field, a, b, context);
  });
}

// Those rows of b - a x.
PackedMatrix Residual(const PackedField& field, const IntegerMatrix& a,
                      IndexSpan rows, ConstPackedView x, ConstPackedView b,
                      ThreadPool& pool) {
  PackedMatrix rest = field.Zeros(rows.size(), b.cols);
  GatherRows(b, rows, rest.view());
  if (!IsZero(x))
    field.Subtract(SparseProduct(field, a, rows, x, pool).view(), rest.view());
  return rest;
}

}  // namespace

bool AsksForKrylov(const Context& context) {
  return context.method != Method::kAuto &&
         !MethodOf({.method = context.method}).eliminates;
}

bool PrefersKrylovSolver(const PackedField& field, size_t size) {
  return field.packing() == Packing::kNarrow && field.modulus() > 8 * size;
}

std::optional<KernelSolution> SolveByKernel(const PackedField& field,
                                            const RationalMatrix& a,
                                            ConstPackedView b,
                                            CoreMethod method,
                                            Context& context) {
  const std::optional<KernelBasis> kernel = SomeKernelVectors(
      field, Augmented(field, *ResiduesOf(a, field.modulus()), b), b.cols + 1,
      b.cols, method, LimitsFor(a, context), context);
  if (!kernel) return std::nullopt;
  Indices places(b.cols, kNoIndex);
  KernelSolution found{std::nullopt, /*unique=*/true};
  for (size_t k = 0; k < kernel->free.size(); ++k) {
    if (kernel->free[k] < a.cols()) {
      found.unique = false;
    } else {
      places[kernel->free[k] - a.cols()] = k;
    }
  }
  if (std::count(places.begin(), places.end(), kNoIndex) > 0) return found;
  found.x = field.Zeros(a.cols(), b.cols);
  GatherColumns(kernel->vectors.view(), places, found.x->view());
  field.Negate(found.x->view());
  return found;
}

Columns CheckedColumns(const PackedField& field, const IntegerMatrix& a,
                       ConstPackedView x, ConstPackedView b, Context& context) {
  if (!IsZero(
          Residual(field, a, AllIndices(a.rows()), x, b, context.pool).view()))
    Fail(absl::InternalError("a solution failed its check"));
  Columns columns(x.cols, FractionVector(x.rows));
  for (size_t j = 0; j < x.rows; ++j)
    ForEachNonzero(
        x, j, [&](size_t c) { field.Get(x, j, c, columns[c].numerator(j)); });
  return columns;
}

void SetCertificate(const PackedField& field, ConstPackedView y, size_t column,
                    SolveStats& stats) {
  stats.certificate.assign(y.rows, 0);
  for (size_t i = 0; i < y.rows; ++i)
    field.Get(y, i, column, stats.certificate[i].get_num());
}

Outcome<Columns> SolveModulo(const RationalMatrix& a, const RationalMatrix& b,
                             Context& context) {
  const std::optional<Parts> parts = Parts::Triangular(a, context.progress);
  if (!parts) return Setback::kSingular;
  RecordBlocks(parts->size(), parts->largest(), context.stats);
  const auto field = FieldFor(context.modulus.value(), context);
  const SharedResidues residues = ResiduesOf(a, field->modulus());
  const PackedMatrix targets = Packed(*field, b);
  PackedMatrix x = field->Zeros(a.cols(), b.cols());
  std::optional<Context> alone;
  if (context.team.size() > 1) alone.emplace(context.Alone(context.seed));
  std::optional<Setback> setback;
  parts->ForEach(
      context.progress, [&](const Part& part, const RationalMatrix& matrix) {
        const Outcome<PackedMatrix> solved = SolvePart(
            *field, matrix,
            Residual(*field, *residues, part.rows, x.view(), targets.view(),
                     context.pool),
            alone && matrix.cols() < parts->largest() ? *alone : context);
        if (solved) {
          ScatterRows(solved->view(), part.columns, x.view());
        } else {
          setback = solved.setback();
        }
        return static_cast<bool>(solved);
      });
  if (setback) return *setback;
  return CheckedColumns(*field, *residues, x.view(), targets.view(), context);
}

}  // namespace lacuna::internal
