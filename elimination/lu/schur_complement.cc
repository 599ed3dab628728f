#include "lacuna/elimination/lu/schur_complement.h"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "lacuna/blackbox/stored/integer_residues.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/field/packed/word_field.h"

namespace lacuna::internal {
namespace {

class CoreOperator : public LaneOperator<uint32_t> {
 public:
  CoreOperator(const PrimeField& field, size_t size, size_t slots,
               const RowList& rows)
      : size_(size),
        slots_(slots),
        program_(field, rows, slots_, /*chained=*/true) {}

  size_t size() const override { return size_; }
  size_t slots() const override { return slots_; }
  double nanoseconds() const override { return program_.nanoseconds(); }
  void Apply(uint32_t* work, size_t lanes) const override {
    program_.RunLanes(work, work, lanes);
  }

 private:
  size_t size_;
  size_t slots_;
  RowProgram<uint32_t> program_;
};

// One SlotSum in the making.
struct Terms {
  void Add(uint32_t source, int64_t value) {
    sources.push_back(source);
    values.push_back(value);
  }
  void Flush(uint32_t target, int64_t divisor, bool negated,
             SlotSums::Sink sink) {
    sink({target, sources, values.data(), divisor, negated});
    sources.clear();
    values.clear();
  }

  Indices sources;
  std::vector<int64_t> values;
};

}  // namespace

SchurComplement::SchurComplement(const PackedField& field, ResidueView a,
                                 const Tearing& tearing)
    : field_(field), a_(a), tearing_(tearing) {
  for (const auto [i, j] : tearing.pivots) {
    const IndexSpan columns = a.pattern.columns(i);
    pivot_terms_ += columns.size();
    pivots_.push_back(a.words[a.pattern.start[i] +
                              (std::find(columns.begin(), columns.end(), j) -
                               columns.begin())]);
  }
}

mpz_class SchurComplement::PivotProduct() const {
  mpz_class product = 1;
  for (const int64_t pivot : pivots_) {
    if (pivot == 1) continue;
    mpz_mul(product.get_mpz_t(), product.get_mpz_t(), a_.Value(pivot));
    mpz_mod(product.get_mpz_t(), product.get_mpz_t(),
            field_.modulus().get_mpz_t());
  }
  return product;
}

double SchurComplement::RowNanoseconds() const {
  return PassNanoseconds(field_, pivot_terms_, a_.pattern.cols) +
         cols() * std::min(1.0, field_.entry_bytes() / 4);
}

double SchurComplement::ProductNanoseconds() const {
  return PassNanoseconds(field_, a_.pattern.entries(), a_.pattern.rows());
}

// A pivot's slot ends as the multiple of its row that is added.
std::unique_ptr<const SparseProgram> SchurComplement::Clearing() const {
  // The pivot rows by column. Over GF(2) their values go without saying.
  const bool with_values = field_.bits() > 1;
  std::vector<size_t> start(a_.pattern.cols + 2);
  const auto for_each_term = [&](auto visit) {
    for (const auto& pivot : tearing_.pivots) {
      a_.pattern.ForEachInRow(pivot.row, [&](uint32_t j, size_t entry) {
        if (j != pivot.column) visit(j, pivot.column, entry);
      });
    }
  };
  for_each_term([&](uint32_t j, uint32_t, size_t) { ++start[j + 2]; });
  std::partial_sum(start.begin(), start.end(), start.begin());
  Indices sources(start.back());
  std::vector<int64_t> values(with_values ? start.back() : 0);
  for_each_term([&](uint32_t j, uint32_t source, size_t entry) {
    if (with_values) values[start[j + 1]] = a_.words[entry];
    sources[start[j + 1]++] = source;
  });

  const auto for_each = [&](SlotSums::Sink sink) {
    Terms terms;
    const auto add = [&](uint32_t j, int64_t divisor, bool negated) {
      terms.Add(j, 1);
      for (size_t k = start[j]; k < start[j + 1]; ++k)
        terms.Add(sources[k], with_values ? values[k] : 1);
      terms.Flush(j, divisor, negated, sink);
    };
    for (size_t t = pivots_.size(); t-- > 0;)
      add(tearing_.pivots[t].column, pivots_[t], /*negated=*/true);
    for (const uint32_t j : tearing_.core_columns) {
      if (start[j] < start[j + 1]) add(j, 1, /*negated=*/false);
    }
  };
  return SparseProgram::Compile(
      field_,
      {a_.pattern.cols, sources.size() + a_.pattern.cols, a_.table, for_each});
}

void SchurComplement::ForEachSum(IndexSpan slot_of, bool with_core,
                                 SlotSums::Sink sink) const {
  Terms terms;
  const auto gather = [&](uint32_t i, uint32_t pivot) {
    a_.pattern.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (j != pivot) terms.Add(slot_of[j], a_.words[entry]);
    });
  };
  for (size_t t = 0; t < pivots_.size(); ++t) {
    const auto [i, j] = tearing_.pivots[t];
    gather(i, j);
    terms.Flush(slot_of[j], pivots_[t], /*negated=*/true, sink);
  }
  for (size_t k = 0; with_core && k < rows(); ++k) {
    gather(tearing_.core_rows[k], kNoIndex);
    terms.Flush(cols() + k, 1, /*negated=*/false, sink);
  }
}

void SchurComplement::ForEachProductSum(SlotSums::Sink sink) const {
  Indices slot_of = PlacesIn(a_.pattern.cols, tearing_.core_columns);
  for (size_t t = 0; t < pivots_.size(); ++t)
    slot_of[tearing_.pivots[t].column] = cols() + rows() + t;
  ForEachSum(slot_of, /*with_core=*/true, sink);
}

const SparseProgram& SchurComplement::product_program() {
  if (product_ == nullptr) {
    product_ = SparseProgram::Compile(
        field_, {product_slots(), a_.pattern.entries(), a_.table,
                 [&](SlotSums::Sink sink) { ForEachProductSum(sink); }});
  }
  return *product_;
}

std::unique_ptr<LaneOperator<uint32_t>> SchurComplement::AsOperator() const {
  assert(rows() == cols() && field_.packing() == Packing::kNarrow);
  return std::make_unique<CoreOperator>(
      field_.words(), cols(), product_slots(),
      ResidueRows(field_.words(),
                  {product_slots(), a_.pattern.entries(), a_.table,
                   [&](SlotSums::Sink sink) { ForEachProductSum(sink); }}));
}

std::unique_ptr<const SparseProgram> SchurComplement::Substitution(
    IndexSpan names, size_t slots) const {
  return SparseProgram::Compile(
      field_, {slots, pivot_terms_, a_.table, [&](SlotSums::Sink sink) {
                 ForEachSum(names, /*with_core=*/false, sink);
               }});
}

PackedMatrix SchurComplement::DenseRows(IndexSpan rows, ThreadPool& pool) {
  const Pattern& pattern = a_.pattern;
  PackedMatrix result = field_.Zeros(rows.size(), cols());
  if (pivots_.empty() && a_.table == nullptr &&
      std::is_sorted(tearing_.core_columns.begin(),
                     tearing_.core_columns.end())) {
    pool.ForRanges(rows.size(), 1.0 * rows.size() * cols(),
                   [&](size_t k, size_t end) {
                     for (; k < end; ++k) {
                       const uint32_t i = tearing_.core_rows[rows[k]];
                       field_.SetRow(result.view().Rows(k), pattern.columns(i),
                                     a_.words + pattern.start[i]);
                     }
                   });
    return result;
  }
  if (clearing_ == nullptr) clearing_ = Clearing();
  const size_t lanes = LanesFor(field_, rows.size());
  std::vector<PackedMatrix> workspaces(pool.threads());
  pool.ForEach(
      (rows.size() + lanes - 1) / lanes, rows.size() * RowNanoseconds(),
      [&](size_t group, int thread) {
        PackedMatrix& slots = workspaces[thread];
        Clear(slots.view());
        if (slots.rows() == 0) slots = field_.Zeros(pattern.cols, lanes);
        const IndexSpan own = rows.subspan(group * lanes, lanes);
        for (size_t l = 0; l < own.size(); ++l) {
          pattern.ForEachInRow(
              tearing_.core_rows[own[l]], [&](uint32_t j, size_t entry) {
                SetEntry(field_, slots.view(), j, l, a_.words[entry], a_.table);
              });
        }
        clearing_->Run(slots.view());
        GatherTransposed(slots.view(), tearing_.core_columns,
                         result.view().Rows(group * lanes, own.size()));
      });
  return result;
}

void SchurComplement::Multiply(absl::FunctionRef<void(size_t, PackedView)> fill,
                               PackedView out, ThreadPool& pool) {
  if (out.rows == 0 || out.cols == 0) return;
  const SparseProgram& program = product_program();
  const size_t lanes = LanesFor(field_, out.cols);
  pool.ForRanges((out.cols + lanes - 1) / lanes,
                 out.cols * ProductNanoseconds(),
                 [&](size_t group, size_t end) {
                   PackedMatrix slots = field_.Zeros(product_slots(), lanes);
                   for (; group < end; ++group) {
                     pool.Poll();
                     const size_t first = group * lanes,
                                  width = std::min(lanes, out.cols - first);
                     fill(first, slots.view().Block(0, 0, cols(), width));
                     program.Run(slots.view());
                     Copy(slots.view().Rows(cols(), rows()),
                          out.Block(0, first, rows(), width));
                   }
                 });
}

PackedMatrix SchurComplement::Product(ConstPackedView x, ThreadPool& pool) {
  PackedMatrix result = field_.Zeros(rows(), x.cols);
  Multiply(
      [&](size_t first, PackedView slots) {
        Copy(x.Block(0, first, x.rows, slots.cols), slots);
      },
      result.view(), pool);
  return result;
}

void SchurComplement::DenseColumns(IndexSpan columns, PackedView out,
                                   ThreadPool& pool) {
  const auto units = [&](size_t first, PackedView slots) {
    Clear(slots);
    for (size_t l = 0; l < slots.cols; ++l)
      field_.Set(slots, columns[first + l], l, 1);
  };
  Multiply(units, out, pool);
}

std::unique_ptr<LaneOperator<uint32_t>> SchurOperator(const PrimeField& field,
                                                      const ResidueMatrix& a,
                                                      const Tearing& tearing) {
  return SchurComplement(WordField<uint32_t>(field), a, tearing).AsOperator();
}

PackedMatrix SparseProduct(const PackedField& field, ResidueView a,
                           IndexSpan rows, ConstPackedView x,
                           ThreadPool& pool) {
  const Tearing whole{{}, {rows.begin(), rows.end()}, AllIndices(x.rows)};
  return SchurComplement(field, a, whole).Product(x, pool);
}

}  // namespace lacuna::internal
