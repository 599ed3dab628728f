#include "lacuna/elimination/lu/partial_lu.h"

#include "lacuna/blackbox/stored/row_program.h"
#include "lacuna/blackbox/stored/row_residues.h"
#include "lacuna/field/kernels/costs.h"

namespace lacuna::internal {
namespace {

std::vector<uint64_t> PivotInverses(const PrimeField& field,
                                    const Reduction& reduction) {
  std::vector<uint64_t> values;
  for (const Tearing::Pivot& pivot : reduction.tearing.pivots) {
    reduction.rest.ForEachInRow(pivot.row, [&](uint32_t j, size_t entry) {
      if (j == pivot.column) values.push_back(reduction.rest.value[entry]);
    });
  }
  InvertAll(field, values);
  return values;
}

// Adds `scale` times a row's terms, leaving out column `skipped` and columns
// that have no slot.
void AddTerms(const PrimeField& field, const ResidueMatrix& a, uint32_t row,
              uint32_t skipped, uint64_t scale,
              const std::vector<uint32_t>& slot, RowList& list) {
  a.ForEachInRow(row, [&](uint32_t j, size_t entry) {
    if (j == skipped || slot[j] == kNoIndex) return;
    list.AddTerm(slot[j], field.Multiply(scale, a.value[entry]));
  });
}

// The passes of a solve. Each works in place on a vector with a slot per row:
// first that row's right-hand side, then the unknown that the row gives.
struct Passes {
  Passes(const PrimeField& field, const Reduction& reduction);

  std::vector<uint32_t> slot;  // Of each column.
  std::vector<uint32_t> core_slots;
  RowList lower;    // Markowitz's row operations.
  RowList to_core;  // On a copy: the triangle alone, then the core's residual.
  RowList upper;  // Given the core: the triangle, then Markowitz's pivot rows.

 private:
  void AddTearing(const PrimeField& field, const Reduction& reduction);
  void AddMarkowitz(const PrimeField& field, const Reduction& reduction);
};

Passes::Passes(const PrimeField& field, const Reduction& reduction)
    : slot(reduction.shape.size) {
  AddTearing(field, reduction);
  if (reduction.markowitz != nullptr) AddMarkowitz(field, reduction);
}

void Passes::AddTearing(const PrimeField& field, const Reduction& reduction) {
  const Tearing& tearing = reduction.tearing;
  const auto& rows = reduction.rest_rows;
  std::vector<uint32_t> in_triangle(rows.size(), kNoIndex);
  for (const auto [i, j] : tearing.pivots) in_triangle[j] = rows[i];
  std::vector<uint32_t> anywhere = in_triangle;
  for (size_t k = 0; k < tearing.core_size(); ++k) {
    core_slots.push_back(rows[tearing.core_rows[k]]);
    anywhere[tearing.core_columns[k]] = core_slots.back();
  }
  for (size_t j = 0; j < rows.size(); ++j)
    slot[reduction.rest_columns[j]] = anywhere[j];

  const auto add_row = [&](uint32_t i, uint32_t pivot, uint64_t inverse,
                           const std::vector<uint32_t>& slots, RowList& list) {
    list.AddTerm(rows[i], inverse);
    AddTerms(field, reduction.rest, i, pivot, field.Negate(inverse), slots,
             list);
    list.EndRow(rows[i]);
  };
  const std::vector<uint64_t> inverses = PivotInverses(field, reduction);
  for (size_t t = 0; t < inverses.size(); ++t) {
    const auto [i, j] = tearing.pivots[t];
    if (!core_slots.empty()) add_row(i, j, inverses[t], in_triangle, to_core);
    add_row(i, j, inverses[t], anywhere, upper);
  }
  for (const uint32_t i : tearing.core_rows)
    add_row(i, kNoIndex, 1, in_triangle, to_core);
}

void Passes::AddMarkowitz(const PrimeField& field, const Reduction& reduction) {
  const Markowitz<PrimeField>& lu = *reduction.markowitz;
  const size_t count = reduction.shape.markowitz_pivots;
  const auto add_lower = [&](uint32_t i) {
    for (const auto& term : lu.added(i)) {
      if (term.index < count)
        lower.AddTerm(lu.pivots()[term.index].row, term.value);
    }
    if (lower.terms() == lower.start.back()) return;
    lower.AddTerm(i, 1);
    lower.EndRow(i);
  };
  for (size_t t = 0; t < count; ++t) add_lower(lu.pivots()[t].row);
  for (const uint32_t i : reduction.rest_rows) add_lower(i);
  for (size_t t = count; t-- > 0;) {
    const auto& pivot = lu.pivots()[t];
    slot[pivot.column] = pivot.row;
    upper.AddTerm(pivot.row, pivot.inverse);
    for (const auto& term : lu.row(pivot.row)) {
      upper.AddTerm(slot[term.index],
                    field.Multiply(field.Negate(pivot.inverse), term.value));
    }
    upper.EndRow(pivot.row);
  }
}

template <typename Word>
class PartialLu : public InnerSolver {
 public:
  using Program = RowProgram<Word>;

  struct Programs {
    Programs(const PrimeField& field, Passes passes)
        : slot(std::move(passes.slot)),
          core_slots(std::move(passes.core_slots)),
          lower(field, passes.lower, slot.size(), /*chained=*/true),
          to_core(field, passes.to_core, slot.size(), /*chained=*/true),
          upper(field, passes.upper, slot.size(), /*chained=*/true) {}

    std::vector<uint32_t> slot, core_slots;
    Program lower, to_core, upper;
  };

  PartialLu(std::shared_ptr<const Programs> programs,
            std::unique_ptr<InnerSolver> core)
      : programs_(std::move(programs)), core_(std::move(core)) {}

  static std::unique_ptr<InnerSolver> Create(
      Passes passes, std::unique_ptr<InnerSolver> core) {
    auto programs =
        std::make_shared<Programs>(core->field(), std::move(passes));
    return std::make_unique<PartialLu>(std::move(programs), std::move(core));
  }

  std::unique_ptr<InnerSolver> Fork() const override {
    std::unique_ptr<InnerSolver> core = core_->Fork();
    if (core == nullptr) return nullptr;
    return std::make_unique<PartialLu>(programs_, std::move(core));
  }

  const PrimeField& field() const final { return core_->field(); }

  double nanoseconds() const override {
    return SparseNanoseconds() + core_->nanoseconds();
  }

  void Solve(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
             ThreadPool& pool) override {
    const size_t threads = pool.ThreadsFor(r.rows * SparseNanoseconds() / 4);
    WithLanes<Program::kLanes>(GroupLanes(r.rows, threads), [&](auto lanes) {
      SolveInGroups<lanes>(r, y, pool);
    });
  }

 private:
  double SparseNanoseconds() const {
    return programs_->lower.nanoseconds() + programs_->to_core.nanoseconds() +
           programs_->upper.nanoseconds();
  }

  template <size_t kLanes>
  void SolveInGroups(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
                     ThreadPool& pool) {
    const std::vector<uint32_t>&slot = programs_->slot,
          &core_slots = programs_->core_slots;
    const size_t n = slot.size();
    const size_t k = core_slots.size();
    const size_t groups = (r.rows + kLanes - 1) / kLanes;
    if (core_rhs_.rows() != r.rows)
      core_rhs_ = core_solution_ = Matrix<uint64_t>(r.rows, k);
    if (vectors_.rows() != 2 * groups || vectors_.cols() != n * kLanes)
      vectors_ = Matrix<Word>(2 * groups, n * kLanes);
    // Calls pass(first right-hand side, lanes, vector, spare vector) per group.
    const auto for_each_group = [&](auto pass) {
      pool.ForRanges(groups, groups * SparseNanoseconds(),
                     [&](size_t g, size_t end) {
                       for (; g < end; ++g) {
                         pass(g * kLanes, std::min(kLanes, r.rows - g * kLanes),
                              vectors_.row(2 * g), vectors_.row(2 * g + 1));
                       }
                     });
    };
    for_each_group([&](size_t first, size_t lanes, Word* v, Word* copy) {
      for (size_t l = 0; l < lanes; ++l) {
        const uint64_t* from = r.row(first + l);
        for (size_t i = 0; i < n; ++i) v[i * kLanes + l] = from[i];
      }
      programs_->lower.RunLanes(v, v, kLanes);
      if (k == 0) return;
      std::copy_n(v, n * kLanes, copy);
      programs_->to_core.RunLanes(copy, copy, kLanes);
      for (size_t l = 0; l < lanes; ++l) {
        uint64_t* to = core_rhs_.row(first + l);
        for (size_t i = 0; i < k; ++i) to[i] = copy[core_slots[i] * kLanes + l];
      }
    });
    if (k > 0) core_->Solve(core_rhs_.view(), core_solution_.view(), pool);
    for_each_group([&](size_t first, size_t lanes, Word* v, Word*) {
      for (size_t l = 0; l < lanes; ++l) {
        const uint64_t* from = core_solution_.row(first + l);
        for (size_t i = 0; i < k; ++i) v[core_slots[i] * kLanes + l] = from[i];
      }
      programs_->upper.RunLanes(v, v, kLanes);
      for (size_t l = 0; l < lanes; ++l) {
        uint64_t* to = y.row(first + l);
        for (size_t j = 0; j < n; ++j) to[j] = v[slot[j] * kLanes + l];
      }
    });
  }

  std::shared_ptr<const Programs> programs_;
  std::unique_ptr<InnerSolver> core_;
  Matrix<Word> vectors_;
  Matrix<uint64_t> core_rhs_;
  Matrix<uint64_t> core_solution_;
};

}  // namespace

std::unique_ptr<InnerSolver> SolverAroundCore(
    const Reduction& reduction, std::unique_ptr<InnerSolver> core) {
  Passes passes(core->field(), reduction);
  const auto create = core->field().is_narrow() ? PartialLu<uint32_t>::Create
                                                : PartialLu<uint64_t>::Create;
  return create(std::move(passes), std::move(core));
}

ColumnDependency DependencyAroundCore(const Reduction& reduction,
                                      const ColumnDependency& core) {
  const Tearing& tearing = reduction.tearing;
  ColumnDependency whole;
  for (size_t t = 0; t < reduction.shape.markowitz_pivots; ++t) {
    whole.rows.push_back(reduction.markowitz->pivots()[t].row);
    whole.columns.push_back(reduction.markowitz->pivots()[t].column);
  }
  const auto add = [&](uint32_t i, uint32_t j) {
    whole.rows.push_back(reduction.rest_rows[i]);
    whole.columns.push_back(reduction.rest_columns[j]);
  };
  for (const auto [i, j] : tearing.pivots) add(i, j);
  for (size_t k = 0; k < core.rows.size(); ++k) {
    add(tearing.core_rows[core.rows[k]], tearing.core_columns[core.columns[k]]);
  }
  whole.dependent_column =
      reduction.rest_columns[tearing.core_columns[core.dependent_column]];
  return whole;
}

}  // namespace lacuna::internal
