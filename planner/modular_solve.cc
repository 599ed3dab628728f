#include "lacuna/planner/modular_solve.h"

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/lu/field_lu.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/planner/methods/all.h"
#include "lacuna/planner/set_up.h"

namespace lacuna::internal {
namespace {

template <Field F>
using Sides = std::vector<Vector<F>>;

// Setbacks of all three: kSingular, and kNotApplicable if it does not fit.
Outcome<Sides<BigPrimeField>> Eliminate(const BigPrimeField& field,
                                        const RationalMatrix& a,
                                        Sides<BigPrimeField> b,
                                        Context& context) {
  std::vector<Markowitz<BigPrimeField>::Row> rows;
  for (auto& reduced : ValueOrFail(ReduceRows(field, a))) {
    rows.emplace_back();
    for (auto& [j, value] : reduced.terms)
      rows.back().push_back({static_cast<uint32_t>(j), std::move(value)});
  }
  context.stats.method = Method::kSparseLu;
  const double term_bytes = 48 + CardinalityBits(field) / 8;
  const auto lu = IfItFits([&] {
    return FieldLu<BigPrimeField>(field, std::move(rows), term_bytes, context);
  });
  if (!lu) return Setback::kNotApplicable;
  if (!lu->is_regular()) return Setback::kSingular;
  for (auto& column : b) column = lu->Solve(column);
  return b;
}

Outcome<Sides<PrimeField>> Eliminate(const PrimeField& field,
                                     const RationalMatrix& a,
                                     Sides<PrimeField> b, Context& context) {
  const Outcome<Factorization> factored = FactorModuloPrime(
      field, ResidueMatrix::Of(field, a).value().Balanced(field), context);
  if (!factored) return factored.setback();
  const auto* solver = std::get_if<0>(&*factored);
  if (solver == nullptr) return Setback::kSingular;
  for (auto& column : b) {
    const size_t n = column.size();
    const Vector<PrimeField> side = column;
    (*solver)->Solve({side.data(), 1, n, n}, {column.data(), 1, n, n},
                     context.pool);
  }
  return b;
}

template <Field F>
Outcome<Sides<F>> Iterate(const F& field, const RationalMatrix& a, Sides<F> b,
                          Context& context) {
  const auto matrix = ValueOrFail(StoredOperator(field, a));
  KrylovSolver<F> solver(matrix, context, KrylovMethodOf(context));
  context.stats.method = context.method == Method::kBlock && solver.is_blocked()
                             ? Method::kBlock
                             : Method::kWiedemann;
  for (size_t c = 0; c <= b.size(); ++c) {
    const Stage stage(context.progress, nullptr, 1.0 / (b.size() + 1 - c));
    if (c > 0) {
      b[c - 1] = solver.Solve(b[c - 1]).value();
    } else if (solver.Determinant() == 0) {
      return Setback::kSingular;
    }
  }
  return b;
}

template <Field F>
Outcome<Sides<F>> SolvePart(const F& field, const RationalMatrix& a, Sides<F> b,
                            Context& context) {
  if (context.team.size() > 1) {
    if (AsksForKrylov(context) || !std::same_as<F, PrimeField>)
      return Setback::kNotApplicable;
    return Eliminate(field, a, std::move(b), context);
  }
  if (!AsksForKrylov(context)) {
    Outcome<Sides<F>> x = Eliminate(field, a, b, context);
    if (!x.Is(Setback::kNotApplicable)) return x;
    if (context.method != Method::kAuto)
      throw OverBudget("there is too little memory for elimination");
  }
  return Iterate(field, a, std::move(b), context);
}

template <Field F>
Outcome<Columns> SolveOver(const F& field, const RationalMatrix& a,
                           const RationalMatrix& b, Context& context) {
  const std::optional<Parts> parts = Parts::Triangular(a, context.progress);
  if (!parts) return Setback::kSingular;
  RecordBlocks(parts->size(), parts->largest(), context.stats);
  const auto rows = ValueOrFail(ReduceRows(field, a)),
             targets = ValueOrFail(ReduceRows(field, b));
  Sides<F> x(b.cols(), Vector<F>(a.cols()));
  // Those rows of b - a x.
  const auto residual = [&](const Indices& chosen) {
    Sides<F> rest(x.size(), Vector<F>(chosen.size()));
    for (size_t k = 0; k < chosen.size(); ++k) {
      for (const auto& [c, value] : targets[chosen[k]].terms)
        rest[c][k] = value;
      for (size_t c = 0; c < x.size(); ++c) {
        for (const auto& [j, value] : rows[chosen[k]].terms) {
          if (x[c][j] != 0)
            rest[c][k] =
                field.MultiplyAdd(field.Negate(value), x[c][j], rest[c][k]);
        }
      }
    }
    return rest;
  };

  std::optional<Context> alone;
  if (context.team.size() > 1) alone.emplace(context.Alone(context.seed));
  std::optional<Setback> setback;
  parts->ForEach(
      context.progress, [&](const Part& part, const RationalMatrix& matrix) {
        Outcome<Sides<F>> solved = SolvePart(
            field, matrix, residual(part.rows),
            alone && matrix.cols() < parts->largest() ? *alone : context);
        if (!solved) setback = solved.setback();
        for (size_t c = 0; solved && c < x.size(); ++c) {
          for (size_t k = 0; k < part.columns.size(); ++k)
            x[c][part.columns[k]] = std::move((*solved)[c][k]);
        }
        return static_cast<bool>(solved);
      });
  if (setback) return *setback;

  for (const Vector<F>& rest : residual(AllIndices(a.rows()))) {
    if (!IsZero(rest)) Fail(absl::InternalError("a solution failed its check"));
  }
  Columns columns(x.size(), FractionVector(a.cols()));
  for (size_t c = 0; c < x.size(); ++c) {
    for (size_t j = 0; j < a.cols(); ++j)
      columns[c].numerator(j) = std::move(x[c][j]);
  }
  return columns;
}

}  // namespace

bool AsksForKrylov(const Context& context) {
  return context.method != Method::kAuto &&
         !MethodOf({.method = context.method}).eliminates;
}

Outcome<Columns> SolveModulo(const RationalMatrix& a, const RationalMatrix& b,
                             Context& context) {
  return WithPrimeField(context.modulus.value(), [&](const auto& field) {
    return SolveOver(field, a, b, context);
  });
}

}  // namespace lacuna::internal
