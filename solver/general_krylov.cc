#include "lacuna/solver/general_krylov.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/planner/modular_solve.h"

namespace lacuna::internal {
namespace {

// A y with y a = 0 and y b = 1 in that column.
template <Field F>
void Certify(const F& field, const RationalMatrix& a, const RationalMatrix& b,
             size_t column, Context& context) {
  RationalMatrix::Builder stacked(a.cols() + 1, a.rows());
  for (size_t i = 0; i < a.rows(); ++i) {
    Numerators(a).ForEachInRow(i, [&](uint32_t j, size_t entry) {
      CopyEntry(a, entry, j, i, stacked);
    });
    stacked.Add(a.cols(), i, b.at(i, column));
  }
  const auto matrix = ValueOrFail(
      StoredOperator(field, ValueOrFail(std::move(stacked).Build())));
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
  return WithPrimeField(context.modulus.value(), [&](const auto& field) {
    return SolveOver(field, a, b, singular, context);
  });
}

}  // namespace lacuna::internal
