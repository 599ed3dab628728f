#include "lacuna/solver/general_krylov.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/planner/modular_solve.h"

namespace lacuna::internal {
namespace {

// A solution y of this system, with the last unit vector on the right, has
// y a = 0 and y b = 1 in that column.
RationalMatrix CertifyingSystem(const RationalMatrix& a,
                                const RationalMatrix& b, size_t column) {
  RationalMatrix::Builder stacked(a.cols() + 1, a.rows());
  for (size_t i = 0; i < a.rows(); ++i) {
    Numerators(a).ForEachInRow(i, [&](uint32_t j, size_t entry) {
      CopyEntry(a, entry, j, i, stacked);
    });
    stacked.Add(a.cols(), i, b.at(i, column));
  }
  return ValueOrFail(std::move(stacked).Build());
}

// A side at a time, either the system or its certifying one has a solution, and
// block Wiedemann mostly finds it at once.
std::optional<Solved> SolveByKernels(const PackedField& field,
                                     const RationalMatrix& a,
                                     const RationalMatrix& b,
                                     Context& context) {
  constexpr int kTries = 4;
  const PackedMatrix targets = Packed(field, b);
  const auto solve = [&](const RationalMatrix& matrix, ConstPackedView sides) {
    const Stage stage(context.progress, nullptr, 0.7);
    return SolveByKernel(field, matrix, sides, CoreMethod::kKrylov, context);
  };
  PackedMatrix last = field.Zeros(a.cols() + 1, 1),
               side = field.Zeros(a.rows(), 1);
  field.Set(last.view(), a.cols(), 0, 1);
  for (int tries = 0; tries < kTries; ++tries) {
    const std::optional<KernelSolution> all = solve(a, targets.view());
    if (!all) break;
    if (all->x) {
      context.stats.unique = all->unique;
      return CheckedColumns(field, *ResiduesOf(a, field.modulus()),
                            all->x->view(), targets.view(), context);
    }
    for (uint32_t c = 0; c < b.cols(); ++c) {
      GatherColumns(targets.view(), {c}, side.view());
      if (const auto own = b.cols() > 1 ? solve(a, side.view()) : std::nullopt;
          own && own->x)
        continue;
      const std::optional<KernelSolution> y =
          solve(CertifyingSystem(a, b, c), last.view());
      if (!y || !y->x) break;
      SetCertificate(field, y->x->view(), 0, context.stats);
      return NoSolution{c};
    }
  }
  return std::nullopt;
}

template <Field F>
void Certify(const F& field, const RationalMatrix& a, const RationalMatrix& b,
             size_t column, Context& context) {
  const auto matrix =
      ValueOrFail(StoredOperator(field, CertifyingSystem(a, b, column)));
  Vector<F> last(a.cols() + 1);
  last.back() = 1;
  const Vector<F> y = KrylovSolver<F>(matrix, context, KrylovMethodOf(context))
                          .Solve(last)
                          .value();
  context.stats.certificate.assign(y.begin(), y.end());
}

// Full rank is proved as it is found, and a kernel by two solutions.
template <BlackBox A>
bool HasKernel(const A& a, KrylovSolver<FieldOf<A>>& solver, Random& random) {
  for (;;) {
    if (const Probable<size_t> rank = solver.Rank(); rank.error_bound == 0)
      return rank.value < a.cols();
    for (int trial = 0; trial < 4; ++trial) {
      const auto planted = RandomVector(a.field(), a.cols(), random);
      if (solver.Solve(Applied(a, planted)) != planted) return true;
    }
  }
}

template <Field F>
Solved SolveOver(const F& field, const RationalMatrix& a,
                 const RationalMatrix& b, bool singular, Context& context) {
  const auto matrix = ValueOrFail(StoredOperator(field, a));
  const auto targets = ValueOrFail(ReduceRows(field, Transposed(b)));
  KrylovSolver<F> solver(matrix, context, KrylovMethodOf(context));
  Columns x(b.cols(), FractionVector(a.cols()));
  for (size_t c = 0; c < b.cols(); ++c) {
    const Stage stage(context.progress, nullptr, 1.0 / (b.cols() + 1 - c));
    Vector<F> target(a.rows());
    for (const auto& [i, value] : targets[c].terms) target[i] = value;
    const std::optional<Vector<F>> found = solver.Solve(target);
    if (!found) {
      Certify(field, a, b, c, context);
      return NoSolution{c};
    }
    for (size_t j = 0; j < a.cols(); ++j) x[c].numerator(j) = (*found)[j];
  }
  context.stats.unique = !singular && a.rows() >= a.cols() &&
                         !HasKernel(matrix, solver, context.random);
  return x;
}

}  // namespace

Solved SolveGeneralByKrylov(const RationalMatrix& a, const RationalMatrix& b,
                            bool singular, Context& context) {
  context.stats.method = Method::kWiedemann;
  if (const auto field = BestField(context.modulus.value());
      !PrefersKrylovSolver(*field, std::max(a.rows(), a.cols()))) {
    if (auto x = IfItFits([&] {
                   return SolveByKernels(*field, a, b, context);
                 }).value_or(std::nullopt))
      return *std::move(x);
  }
  return WithPrimeField(context.modulus.value(), [&](const auto& field) {
    return SolveOver(field, a, b, singular, context);
  });
}

}  // namespace lacuna::internal
