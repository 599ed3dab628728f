#include "lacuna/field/dense/dense_echelon.h"

#include <numeric>

#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/kernels/vector_arithmetic.h"

namespace lacuna::internal {
namespace {

// Up to this many rows, vector operations beat packing them for a product.
constexpr size_t kSmallRows = 8;

// Copies those columns of `from` to `to`. They mostly come in long runs.
template <typename Word>
void Gather(ConstView<Word> from, const std::vector<uint32_t>& columns,
            MatrixView<Word> to, ThreadPool& pool) {
  std::vector<uint32_t> runs;
  for (size_t j = 0; j < columns.size(); ++j) {
    if (j == 0 || columns[j] != columns[j - 1] + 1) runs.push_back(j);
  }
  runs.push_back(columns.size());
  const double work = kCopyNanoseconds * from.rows * columns.size();
  pool.ForRanges(from.rows, work, [&](size_t i, size_t end) {
    for (; i < end; ++i) {
      for (size_t r = 0; r + 1 < runs.size(); ++r) {
        std::copy_n(from.row(i) + columns[runs[r]], runs[r + 1] - runs[r],
                    to.row(i) + runs[r]);
      }
    }
  });
}

}  // namespace

template <typename Word>
DenseEchelon<Word>::DenseEchelon(const PrimeField& field, size_t cols)
    : field_(field), free_(cols), tails_(0, cols) {
  std::iota(free_.begin(), free_.end(), 0);
}

template <typename Word>
void DenseEchelon<Word>::Reduce(MatrixView<const Word> rows,
                                MatrixView<Word> out, ThreadPool& pool) const {
  Gather(rows, free_, out, pool);
  Matrix<Word> leading(rows.rows, rank());
  Gather(rows, pivots_, leading.view(), pool);
  MultiplyInto(field_, leading.view(), tails_.view(), Update::kSubtract, out,
               pool);
}

template <typename Word>
std::vector<uint32_t> DenseEchelon<Word>::Add(MatrixView<const Word> rows,
                                              ThreadPool& pool) {
  if (free_.empty()) return {};
  if (rank() == 0) return Start(rows, pool);
  DenseEchelon more(field_, free_.size());
  std::vector<uint32_t> independent;
  {
    Matrix<Word> reduced(rows.rows, free_.size());
    Reduce(rows, reduced.view(), pool);
    independent = more.Start(reduced.view(), pool);
  }
  if (more.rank() > 0) Absorb(more, 0, more.rank(), pool);
  return independent;
}

template <typename Word>
std::vector<uint32_t> DenseEchelon<Word>::Start(MatrixView<const Word> rows,
                                                ThreadPool& pool) {
  size_t zero = 0;
  while (zero < rows.rows && std::all_of(
                                 rows.row(zero), rows.row(zero) + rows.cols,
                                 [](Word entry) { return entry == 0; })) {
    ++zero;
  }
  const size_t count = rows.rows - zero;
  if (count == 0) return {};
  const size_t half = count <= kSmallRows ? count : count / 2;
  const auto top = rows.Block(zero, 0, half, rows.cols);
  std::vector<uint32_t> independent =
      half == count ? StartSmall(Matrix<Word>(top), pool) : Start(top, pool);
  if (half < count) {
    const auto bottom = rows.Block(zero + half, 0, count - half, rows.cols);
    for (const uint32_t i : Add(bottom, pool)) independent.push_back(half + i);
  }
  for (uint32_t& i : independent) i += zero;
  return independent;
}

template <typename Word>
std::vector<uint32_t> DenseEchelon<Word>::StartSmall(Matrix<Word> rows,
                                                     ThreadPool& pool) {
  const VectorArithmetic<Word> arithmetic(field_);
  const size_t cols = rows.cols();
  std::vector<uint32_t> independent;
  Matrix<Word> form(rows.rows(), cols);
  // Row k of the form is zero before its pivot.
  const auto clear = [&](size_t k, Word* row) {
    const size_t j = pivots_[k];
    arithmetic.AddMultiple(field_.Negate(row[j]), form.row(k) + j, cols - j,
                           row + j);
  };
  for (size_t i = 0; i < rows.rows(); ++i) {
    Word* row = rows.row(i);
    for (size_t k = 0; k < rank(); ++k) clear(k, row);
    const size_t j =
        std::find_if(row, row + cols, [](Word entry) { return entry != 0; }) -
        row;
    if (j == cols) continue;
    determinant_ = field_.Multiply(determinant_, row[j]);
    arithmetic.AddMultiple(field_.Inverse(row[j]), row + j, cols - j,
                           form.row(rank()) + j);
    pivots_.push_back(j);
    independent.push_back(i);
    for (size_t k = 0; k + 1 < rank(); ++k) clear(rank() - 1, form.row(k));
  }
  for (const uint32_t j : pivots_)
    free_.erase(std::lower_bound(free_.begin(), free_.end(), j));
  tails_ = Matrix<Word>(rank(), free_.size());
  Gather(form.view().Block(0, 0, rank(), cols), free_, tails_.view(), pool);
  return independent;
}

template <typename Word>
void DenseEchelon<Word>::Absorb(const DenseEchelon& more, size_t begin,
                                size_t end, ThreadPool& pool) {
  const size_t width = more.free_.size();
  Matrix<Word> tails(rank() + end - begin, width);
  more.Reduce(tails_.view(), tails.view().Block(0, 0, rank(), width), pool);
  std::copy_n(more.tails_.row(begin), (end - begin) * width, tails.row(rank()));
  tails_ = std::move(tails);
  for (size_t k = begin; k < end; ++k)
    pivots_.push_back(free_[more.pivots_[k]]);
  for (size_t j = 0; j < width; ++j) free_[j] = free_[more.free_[j]];
  free_.resize(width);
  determinant_ = field_.Multiply(determinant_, more.determinant_);
}

template class DenseEchelon<uint32_t>;
template class DenseEchelon<uint64_t>;

}  // namespace lacuna::internal
