#include "lacuna/invariants/few_rows.h"

#include <algorithm>
#include <utility>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/echelon/row_by_row.h"
#include "lacuna/invariants/kernel.h"
#include "lacuna/invariants/minor_kernel.h"
#include "lacuna/planner/minors.h"

// A vector is a row of the reduced form if it is in the row space, starts with
// a 1, and has its other nonzeros in free columns. A column is free if some
// kernel vector ends there. So over the rationals, the proof takes just the
// equations that the rows are made of, and a kernel vector for each column that
// they use.
namespace lacuna::internal {
namespace {

// Row by row, integration by parts takes 3 or 4 multiplications an entry. What
// takes more than this fills in, and has quicker methods.
constexpr double kWorkPerEntry = 48, kLeastWork = 10'000;
constexpr size_t kMaxRowLength = 64;
constexpr double kWorkNanoseconds = 25;
// A row by a transposed solve takes about as long as this many free columns.
constexpr size_t kColumnsPerSolve = 2;

// With its columns as they are eliminated.
struct Row {
  uint32_t pivot;
  SparseRow<mpq_class> tail;
};
using Rows = std::vector<Row>;

template <Field F>
typename RowByRow<F>::Rows Loaded(const F& field, const RationalMatrix& a,
                                  const Indices& rows) {
  const IntegerMatrix& above = Numerators(a);
  const auto residue = [&](const IntegerArray& values, size_t entry) {
    if constexpr (std::same_as<F, PrimeField>) {
      return values.Residue(entry, field);
    } else {
      return FromInteger(field, mpz_class(values[entry].get()));
    }
  };
  typename RowByRow<F>::Rows loaded;
  loaded.terms.reserve(a.nonzeros());
  for (const uint32_t i : rows) {
    above.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      auto value = residue(above.value, entry);
      if (value == 0) return;
      if (!a.is_integer())
        value = field.Multiply(value,
                               field.Inverse(residue(Denominators(a), entry)));
      loaded.terms.push_back({j, 0, std::move(value)});
    });
    loaded.start.push_back(loaded.terms.size());
  }
  return loaded;
}

// Of those rows, with only the vectors of the `free` columns filled in.
ModularEchelon FormOf(RowByRow<PrimeField>& eliminated, const Indices& rows,
                      const std::vector<bool>& free) {
  const size_t cols = free.size();
  eliminated.set_max_work(INFINITY);
  eliminated.KeepFreeColumns(free);
  eliminated.ReduceTails(std::vector<bool>(cols, true));
  ModularEchelon form;
  for (const auto& pivot : eliminated.pivots()) {
    form.pivots.push_back(pivot.column);
    form.rows.push_back(rows[pivot.row]);
  }
  std::sort(form.pivots.begin(), form.pivots.end());
  const Indices place = PlacesIn(cols, OtherIndices(cols, form.pivots));
  form.kernel.cols = cols - form.pivots.size();
  for (size_t j = 0; j < cols; ++j, form.kernel.EndRow()) {
    for (const auto& term : eliminated.tail(j)) {
      form.kernel.column.push_back(place[term.column]);
      form.kernel.value.Append(static_cast<int64_t>(term.value));
    }
  }
  form.nanoseconds = kWorkNanoseconds * eliminated.work();
  return form;
}

ModularEchelon FormOf(const PrimeField& field, const RationalMatrix& a,
                      const Indices& rows, const std::vector<bool>& free,
                      Context& context) {
  RowByRow<PrimeField> eliminator(field, a.cols(), {}, context);
  eliminator.Eliminate(Loaded(field, a, rows));
  return FormOf(eliminator, rows, free);
}

// With vectors for those of the `chosen` columns that are free in `form`.
Outcome<Kernel> KernelByRows(const RationalMatrix& a, const PrimeField& field,
                             ModularEchelon form,
                             const std::vector<bool>& chosen,
                             Context& context) {
  return LiftKernel(
      a, field, std::move(form), chosen,
      [&](const PrimeField& other, const Indices& rows, Context& own) {
        return FormOf(other, a, rows, chosen, own);
      },
      context);
}

class Search {
 public:
  Search(const RationalMatrix& a, std::vector<bool> wanted, Context& context)
      : a_(a), wanted_(std::move(wanted)), context_(context) {}

  std::optional<Rows> Run() {
    if (context_.modulus)
      return WithPrimeField(*context_.modulus,
                            [&](const auto& field) { return Modulo(field); });
    for (const auto way :
         {&Search::RowByRowOverQ, &Search::ByTransposedSolves}) {
      Outcome<Rows> rows = Setback::kUnluckyPrime;
      while (rows.Is(Setback::kUnluckyPrime)) rows = (this->*way)();
      if (rows) return *std::move(rows);
    }
    return std::nullopt;
  }

 private:
  template <Field F>
  std::optional<RowByRow<F>> Eliminated(const F& field) {
    if (a_.nonzeros() > kMaxRowLength * a_.rows()) return std::nullopt;
    std::optional<RowByRow<F>> eliminator;
    eliminator.emplace(
        field, a_.cols(),
        typename RowByRow<F>::Options{
            .max_work = kLeastWork + kWorkPerEntry * a_.nonzeros(),
            .lists_sources = !context_.modulus},
        context_);
    if (!eliminator->Eliminate(Loaded(field, a_, AllIndices(a_.rows()))) ||
        !eliminator->ReduceTails(wanted_))
      return std::nullopt;
    context_.stats.method = Method::kSparseLu;
    return eliminator;
  }

  template <Field F>
  std::optional<Rows> Modulo(const F& field) {
    const auto eliminator = Eliminated(field);
    if (!eliminator) return std::nullopt;
    Rows rows;
    for (uint32_t j = 0; j < a_.cols(); ++j) {
      if (!wanted_[j] || !eliminator->IsPivot(j)) continue;
      rows.push_back({j, {}});
      for (const auto& term : eliminator->tail(j))
        rows.back().tail.push_back(
            {term.column, ToInteger(field.Negate(term.value))});
    }
    return rows;
  }

  // Those that the rows use, and the wanted ones that have no row.
  std::vector<bool> ColumnsToBeFree(const Rows& rows) const {
    std::vector<bool> columns = wanted_;
    for (const Row& row : rows) columns[row.pivot] = false;
    for (const Row& row : rows) {
      for (const auto& term : row.tail) columns[term.column] = true;
    }
    return columns;
  }

  Outcome<Rows> RowByRowOverQ() {
    const PrimeField field = NextPrimeFor(a_, context_, PrimeWidth::k60Bits);
    auto eliminator = Eliminated(field);
    if (!eliminator) return Setback::kNotApplicable;
    Outcome<Rows> rows =
        RowsOfWholeForm(field, eliminator->RowsBehind(wanted_));
    if (!rows) return rows;
    const std::vector<bool> free = ColumnsToBeFree(*rows);
    for (const auto& pivot : eliminator->pivots()) {
      if (free[pivot.column]) return Setback::kUnluckyPrime;
    }
    ModularEchelon form = FormOf(*eliminator, AllIndices(a_.rows()), free);
    eliminator.reset();
    if (!KernelByRows(a_, field, std::move(form), free, context_))
      return Setback::kUnluckyPrime;
    return rows;
  }

  // The wanted rows of the form of just these equations.
  Outcome<Rows> RowsOfWholeForm(const PrimeField& field,
                                const Indices& equations) {
    std::vector<bool> used(a_.cols());
    for (const uint32_t i : equations) {
      for (const uint32_t j : Numerators(a_).columns(i)) used[j] = true;
    }
    Indices columns = AllIndices(a_.cols());
    std::erase_if(columns, [&](uint32_t j) { return !used[j]; });
    const RationalMatrix part = Submatrix(a_, equations, columns);
    const std::vector<bool> all(part.cols(), true);
    const Stage stage(context_.progress, nullptr, 0.4);
    const Outcome<Kernel> kernel = KernelByRows(
        part, field,
        FormOf(field, part, AllIndices(part.rows()), all, context_), all,
        context_);
    if (!kernel) return Setback::kUnluckyPrime;
    Rows rows;
    Indices row_of(part.cols(), kNoIndex);
    for (const uint32_t j : kernel->columns) {
      if (!wanted_[columns[j]]) continue;
      row_of[j] = rows.size();
      rows.push_back({columns[j], {}});
    }
    for (const KernelVector& x : kernel->vectors) {
      for (const auto& [j, value] : x.terms) {
        if (row_of[j] != kNoIndex)
          rows[row_of[j]].tail.push_back(
              {columns[x.free_column], mpq_class(-value) / x.free_value});
      }
    }
    return rows;
  }

  // Each row is y A, where y times a largest minor is a unit vector.
  Outcome<Rows> ByTransposedSolves() {
    const size_t count = std::count(wanted_.begin(), wanted_.end(), true);
    if (a_.cols() <= a_.rows() + kColumnsPerSolve * count)
      return Setback::kNotApplicable;
    const PrimeField field = NextPrimeFor(a_, context_);
    const ModularEchelon form =
        EchelonModulo(field.modulus(), a_, /*with_rows=*/true, context_);
    const Indices equations = Sorted(form.rows);
    const size_t rank = equations.size();
    // With independent rows, nothing after the last pivot can be one.
    const size_t doubtful =
        rank == a_.rows() && rank > 0 ? form.pivots.back() : a_.cols();
    if (2 * (doubtful - std::min(doubtful, rank)) > a_.cols() - rank)
      return Setback::kNotApplicable;

    Rows rows;
    RationalMatrix::Builder system(rank, rank + count);
    Submatrix(a_, equations, form.pivots)
        .ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
          system.AddReduced(j, i, value);
        });
    Indices sides;
    for (uint32_t k = 0; k < rank; ++k) {
      if (!wanted_[form.pivots[k]]) continue;
      sides.push_back(rank + rows.size());
      system.Add(k, sides.back(), -1);
      rows.push_back({form.pivots[k], {}});
    }
    const RationalMatrix independent =
        Submatrix(a_, equations, AllIndices(a_.cols()));
    for (const KernelVector& y :
         SolveForKernel(ValueOrFail(std::move(system).Build()),
                        AllIndices(rank), AllIndices(rank), sides, context_)) {
      std::vector<mpq_class> weights(rank), sums(a_.cols());
      for (const auto& [i, value] : y.terms) weights[i] = value;
      independent.ForEachNonzero(
          [&](size_t i, size_t j, const mpq_class& value) {
            if (weights[i] != 0) sums[j] += weights[i] * value;
          });
      Row& row = rows[y.free_column - rank];
      for (uint32_t j = 0; j < a_.cols(); ++j) {
        if (sums[j] == 0 || j == row.pivot) continue;
        if (j < row.pivot) return Setback::kUnluckyPrime;
        row.tail.push_back({j, sums[j] / y.free_value});
      }
    }
    std::vector<bool> free = ColumnsToBeFree(rows);
    Indices open = AllIndices(doubtful);
    std::erase_if(open, [&](uint32_t j) { return !free[j]; });
    if (!SolveAndCheckKernel(a_, {equations, form.pivots, {}}, open, context_))
      return Setback::kUnluckyPrime;
    return rows;
  }

  const RationalMatrix& a_;
  const std::vector<bool> wanted_;
  Context& context_;
};

}  // namespace

std::optional<FewRows> FindFewRows(const RationalMatrix& a,
                                   const Indices& order,
                                   const std::vector<bool>& wanted,
                                   Context& context) {
  std::vector<bool> in_order;
  for (const uint32_t j : order) in_order.push_back(wanted[j]);
  const RationalMatrix ordered =
      std::is_sorted(order.begin(), order.end())
          ? a
          : Submatrix(a, AllIndices(a.rows()), order);
  const std::optional<Rows> rows =
      IfItFits([&] {
        return Search(ordered, std::move(in_order), context).Run();
      }).value_or(std::nullopt);
  if (!rows) return std::nullopt;
  RationalMatrix::Builder matrix(rows->size(), a.cols());
  Indices pivots;
  for (const auto& [pivot, tail] : *rows) {
    matrix.Add(pivots.size(), order[pivot], 1);
    for (const auto& [j, value] : tail)
      matrix.AddReduced(pivots.size(), order[j], value);
    pivots.push_back(order[pivot]);
  }
  return FewRows{ValueOrFail(std::move(matrix).Build()), std::move(pivots)};
}

}  // namespace lacuna::internal
