#include "lacuna/elimination/lu/schur_complement.h"

#include <cassert>
#include <queue>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/row_residues.h"
#include "lacuna/field/dense/zero_matrix.h"

namespace lacuna::internal {
namespace {

// Per term and vector of a pass, with and without the vector kernels.
constexpr double kLaneNanoseconds = 0.1;
constexpr double kScalarNanoseconds = 1;
// Per term of a sparse triangular solve, with its heap.
constexpr double kSolvedTermNanoseconds = 12;
constexpr size_t kSampledRows = 48;
constexpr size_t kRowsPerTask = 64;

class SchurOperator : public LaneOperator<uint32_t> {
 public:
  SchurOperator(const PrimeField& field, size_t size, size_t slots,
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

}  // namespace

// Reduces core rows one by one, touching only what can be nonzero.
class SchurComplement::RowSolver {
 public:
  explicit RowSolver(const SchurComplement& schur)
      : schur_(schur), values_(schur.a_.cols), seen_(schur.a_.cols) {}

  size_t work() const { return work_; }

  // Calls emit(column, value) for each nonzero.
  template <typename Emit>
  void Solve(uint32_t core_row, Emit emit) {
    AddRow(schur_.tearing_.core_rows[core_row], 1);
    while (!pending_.empty()) {
      const uint32_t t = pending_.top();
      pending_.pop();
      const auto [i, j] = schur_.tearing_.pivots[t];
      if (values_[j] != 0)
        AddRow(i, schur_.field_.Multiply(values_[j], schur_.scales_[t]));
      seen_[j] = false;
    }
    for (const uint32_t j : reached_) {
      if (values_[j] != 0) emit(j, std::exchange(values_[j], 0));
      seen_[j] = false;
    }
    reached_.clear();
  }

 private:
  void AddRow(uint32_t i, uint64_t factor) {
    const PrimeField field = schur_.field_;
    work_ += schur_.a_.columns(i).size();
    schur_.a_.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      values_[j] =
          field.MultiplyAdd(factor, schur_.a_.value[entry], values_[j]);
      if (std::exchange(seen_[j], true)) return;
      if (schur_.pivot_of_[j] == kNoIndex) {
        reached_.push_back(j);
      } else {
        pending_.push(schur_.pivot_of_[j]);
      }
    });
  }

  const SchurComplement& schur_;
  std::vector<uint64_t> values_;
  std::vector<uint8_t> seen_;
  std::priority_queue<uint32_t>
      pending_;                    // A pivot row holds only earlier pivots.
  std::vector<uint32_t> reached_;  // Core columns.
  size_t work_ = 0;
};

SchurComplement::SchurComplement(const PrimeField& field,
                                 const ResidueMatrix& a, const Tearing& tearing)
    : field_(field), a_(a), tearing_(tearing), pivot_of_(a.cols, kNoIndex) {
  for (const Tearing::Pivot& pivot : tearing.pivots) {
    pivot_of_[pivot.column] = scales_.size();
    pivot_terms_ += a.columns(pivot.row).size();
    a.ForEachInRow(pivot.row, [&](uint32_t j, size_t entry) {
      if (j != pivot.column) return;
      pivot_product_ = field.Multiply(pivot_product_, a.value[entry]);
      scales_.push_back(field.Negate(a.value[entry]));
    });
  }
  InvertAll(field, scales_);
}

double SchurComplement::RowNanoseconds() const {
  return (pivot_terms_ + 3.0 * a_.cols) *
             (field_.is_narrow() ? kLaneNanoseconds : kScalarNanoseconds) +
         cols();
}

double SchurComplement::ProductNanoseconds() const {
  return (a_.entries() + 3.0 * a_.rows()) *
         (field_.is_narrow() ? kLaneNanoseconds : kScalarNanoseconds);
}

template <typename Word>
SchurComplement::Programs<Word>& SchurComplement::programs() {
  if constexpr (std::is_same_v<Word, uint32_t>) {
    return narrow_;
  } else {
    return wide_;
  }
}

// A pivot's slot ends as the multiple of its row that is added.
RowList SchurComplement::Clearing() const {
  ResidueMatrix triangle;
  triangle.cols = a_.cols;
  for (const Tearing::Pivot& pivot : tearing_.pivots) {
    a_.ForEachInRow(pivot.row, [&](uint32_t j, size_t entry) {
      if (j == pivot.column) return;
      triangle.column.push_back(j);
      triangle.value.push_back(a_.value[entry]);
    });
    triangle.EndRow();
  }
  const ResidueMatrix by_column = triangle.Transposed();
  RowList list;
  const auto add = [&](uint32_t j, uint64_t scale) {
    if (scale == 1 && by_column.columns(j).empty()) return;
    list.AddTerm(j, scale);
    by_column.ForEachInRow(j, [&](uint32_t t, size_t entry) {
      list.AddTerm(tearing_.pivots[t].column,
                   field_.Multiply(scale, by_column.value[entry]));
    });
    list.EndRow(j);
  };
  for (size_t t = scales_.size(); t-- > 0;)
    add(tearing_.pivots[t].column, scales_[t]);
  for (const uint32_t j : tearing_.core_columns) add(j, 1);
  return list;
}

RowList SchurComplement::Multiplying() const {
  std::vector<uint32_t> slot(a_.cols);
  for (size_t k = 0; k < cols(); ++k) slot[tearing_.core_columns[k]] = k;
  RowList list;
  const auto add = [&](uint32_t i, uint32_t pivot, uint64_t scale,
                       uint32_t target) {
    a_.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (j != pivot)
        list.AddTerm(slot[j], field_.Multiply(scale, a_.value[entry]));
    });
    list.EndRow(target);
  };
  for (size_t t = 0; t < scales_.size(); ++t) {
    const auto [i, j] = tearing_.pivots[t];
    add(i, j, scales_[t], slot[j] = cols() + rows() + t);
  }
  for (size_t k = 0; k < rows(); ++k)
    add(tearing_.core_rows[k], kNoIndex, 1, cols() + k);
  return list;
}

std::unique_ptr<LaneOperator<uint32_t>> SchurComplement::AsOperator() const {
  assert(rows() == cols() && field_.is_narrow());
  return std::make_unique<SchurOperator>(field_, cols(), ProductSlots(),
                                         Multiplying());
}

template <typename Word>
Matrix<Word> SchurComplement::DenseRows(absl::Span<const uint32_t> rows,
                                        ThreadPool& pool) {
  constexpr size_t kLanes = RowProgram<Word>::kLanes;
  auto& program = programs<Word>().clearing;
  if (!program) program.emplace(field_, Clearing(), a_.cols, /*chained=*/true);
  Matrix<Word> result = ZeroMatrix<Word>(rows.size(), cols(), pool);
  const size_t groups = (rows.size() + kLanes - 1) / kLanes;
  std::vector<Buffer<Word>> vectors(pool.threads());
  pool.ForEach(groups, rows.size() * RowNanoseconds(),
               [&](size_t group, int thread) {
                 Buffer<Word>& v = vectors[thread];
                 v.resize(a_.cols * kLanes);
                 std::fill(v.begin(), v.end(), 0);
                 const size_t first = group * kLanes;
                 const size_t lanes = std::min(kLanes, rows.size() - first);
                 for (size_t l = 0; l < lanes; ++l) {
                   a_.ForEachInRow(tearing_.core_rows[rows[first + l]],
                                   [&](uint32_t j, size_t entry) {
                                     v[j * kLanes + l] = a_.value[entry];
                                   });
                 }
                 program->RunLanes(v.data(), v.data());
                 // In strips, so that each slot's cache lines are fetched once.
                 constexpr size_t kStrip = 64;
                 for (size_t left = 0; left < cols(); left += kStrip) {
                   const size_t right = std::min(left + kStrip, cols());
                   for (size_t l = 0; l < lanes; ++l) {
                     Word* to = result.row(first + l);
                     for (size_t k = left; k < right; ++k)
                       to[k] = v[tearing_.core_columns[k] * kLanes + l];
                   }
                 }
               });
  return result;
}

template <typename Word, typename Fill>
Matrix<Word> SchurComplement::Multiply(size_t width, Fill fill,
                                       ThreadPool& pool) {
  constexpr size_t kLanes = RowProgram<Word>::kLanes;
  Matrix<Word> result = ZeroMatrix<Word>(rows(), width, pool);
  if (rows() == 0) return result;
  auto& program = programs<Word>().product;
  if (!program)
    program.emplace(field_, Multiplying(), ProductSlots(), /*chained=*/true);
  const size_t groups = (width + kLanes - 1) / kLanes;
  pool.ForRanges(
      groups, width * ProductNanoseconds(), [&](size_t group, size_t end) {
        Buffer<Word> v(ProductSlots() * kLanes, 0);
        for (; group < end; ++group) {
          pool.Poll();
          const size_t first = group * kLanes;
          const size_t lanes = std::min(kLanes, width - first);
          fill(first, lanes, MatrixView<Word>{v.data(), cols(), lanes, kLanes});
          program->RunLanes(v.data(), v.data());
          for (size_t k = 0; k < rows(); ++k)
            std::copy_n(&v[(cols() + k) * kLanes], lanes,
                        result.row(k) + first);
        }
      });
  return result;
}

template <typename Word>
Matrix<Word> SchurComplement::Product(const Matrix<Word>& x, ThreadPool& pool) {
  const auto fill = [&](size_t first, size_t lanes, MatrixView<Word> slots) {
    for (size_t k = 0; k < cols(); ++k)
      std::copy_n(x.row(k) + first, lanes, slots.row(k));
  };
  return Multiply<Word>(x.cols(), fill, pool);
}

template <typename Word>
Matrix<Word> SchurComplement::DenseColumns(absl::Span<const uint32_t> columns,
                                           ThreadPool& pool) {
  const auto units = [&](size_t first, size_t lanes, MatrixView<Word> slots) {
    // The columns before these are the last that this workspace held.
    for (size_t l = 0; l < slots.stride && first > 0; ++l)
      slots(columns[first - slots.stride + l], l) = 0;
    for (size_t l = 0; l < lanes; ++l) slots(columns[first + l], l) = 1;
  };
  return Multiply<Word>(columns.size(), units, pool);
}

template <typename Word>
Matrix<Word> SchurComplement::Dense(ThreadPool& pool) {
  return DenseColumns<Word>(AllIndices(cols()), pool);
}

SchurComplement::Estimate SchurComplement::EstimateSparse() const {
  RowSolver solver(*this);
  const size_t wanted = std::min(kSampledRows, rows());
  size_t entries = 0, samples = 0;
  // Rows that reach most of the matrix show soon enough that it is no use.
  for (; samples < wanted && solver.work() <= 2 * a_.entries(); ++samples)
    solver.Solve(rows() * samples / wanted,
                 [&](uint32_t, uint64_t) { ++entries; });
  const double scale = 1.0 * rows() / std::max<size_t>(samples, 1);
  return {entries * scale, kSolvedTermNanoseconds * solver.work() * scale};
}

std::optional<ResidueMatrix> SchurComplement::Sparse(double max_entries,
                                                     double nanoseconds,
                                                     ThreadPool& pool) const {
  std::vector<uint32_t> place(a_.cols);
  for (size_t k = 0; k < cols(); ++k) place[tearing_.core_columns[k]] = k;
  std::vector<ResidueMatrix> parts((rows() + kRowsPerTask - 1) / kRowsPerTask);
  std::vector<std::optional<RowSolver>> solvers(pool.threads());
  std::atomic<size_t> entries = 0;
  pool.ForEach(parts.size(), nanoseconds, [&](size_t task, int thread) {
    if (entries > max_entries) return;
    if (!solvers[thread]) solvers[thread].emplace(*this);
    ResidueMatrix& part = parts[task];
    for (size_t i = task * kRowsPerTask;
         i < std::min(rows(), (task + 1) * kRowsPerTask); ++i) {
      solvers[thread]->Solve(i, [&](uint32_t j, uint64_t value) {
        part.column.push_back(place[j]);
        part.value.push_back(value);
      });
      part.EndRow();
    }
    entries += part.entries();
  });
  if (entries > max_entries) return std::nullopt;
  ResidueMatrix whole;
  whole.cols = cols();
  whole.column.reserve(entries);
  whole.value.reserve(entries);
  for (ResidueMatrix& part : parts) {
    for (size_t i = 1; i <= part.rows(); ++i)
      whole.start.push_back(whole.column.size() + part.start[i]);
    whole.column.insert(whole.column.end(), part.column.begin(),
                        part.column.end());
    whole.value.insert(whole.value.end(), part.value.begin(), part.value.end());
    part = {};
  }
  return whole;
}

template Matrix<uint32_t> SchurComplement::DenseRows(absl::Span<const uint32_t>,
                                                     ThreadPool&);
template Matrix<uint64_t> SchurComplement::DenseRows(absl::Span<const uint32_t>,
                                                     ThreadPool&);
template Matrix<uint32_t> SchurComplement::DenseColumns(
    absl::Span<const uint32_t>, ThreadPool&);
template Matrix<uint64_t> SchurComplement::DenseColumns(
    absl::Span<const uint32_t>, ThreadPool&);
template Matrix<uint32_t> SchurComplement::Dense(ThreadPool&);
template Matrix<uint64_t> SchurComplement::Dense(ThreadPool&);
template Matrix<uint32_t> SchurComplement::Product(const Matrix<uint32_t>&,
                                                   ThreadPool&);
template Matrix<uint64_t> SchurComplement::Product(const Matrix<uint64_t>&,
                                                   ThreadPool&);

}  // namespace lacuna::internal
