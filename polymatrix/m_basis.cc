#include "lacuna/polymatrix/m_basis.h"

#include <numeric>
#include <tuple>

#include "lacuna/field/dense/dense_echelon.h"
#include "lacuna/field/dense/dense_product.h"

namespace lacuna {
namespace {

// Bounds the copy that MultiplyInto makes of the pivot rows.
constexpr size_t kMaxColumns = 1024;
// A transposition works on this many rows at once: a cache line of the result.
constexpr size_t kTransposeRows = 16;

// to(j, i) = from(rows[i], columns[j]), for each entry of `to`.
template <typename Word, typename Rows, typename Columns>
void GatherTransposed(ConstView<Word> from, Rows rows, Columns columns,
                      MatrixView<Word> to) {
  for (size_t first = 0; first < to.cols; first += kTransposeRows) {
    const size_t count = std::min(kTransposeRows, to.cols - first);
    const Word* sources[kTransposeRows];
    for (size_t i = 0; i < count; ++i) sources[i] = from.row(rows(first + i));
    for (size_t j = 0; j < to.rows; ++j) {
      const size_t column = columns(j);
      Word* line = to.row(j) + first;
      for (size_t i = 0; i < count; ++i) line[i] = sources[i][column];
    }
  }
}

}  // namespace

template <typename Word>
MBasis<Word>::MBasis(const PrimeField& field, MatrixView<const Word> series,
                     size_t width, const std::vector<int64_t>& shift,
                     size_t max_degree)
    : field_(field),
      series_(series),
      width_(width),
      max_length_(max_degree + 1),
      basis_(shift.size(), max_length_ * width),
      residual_(shift.size(), series.cols) {
  if (width > 0) {
    least_shift_ = *std::min_element(shift.begin(), shift.begin() + width);
  }
  for (size_t i = 0; i < shift.size(); ++i) {
    rows_.push_back({i, shift[i], i < width ? 1U : 0U});
    if (i >= width) {
      residual_(i, i - width) = field.Negate(1);
      continue;
    }
    basis_(i, Start(1) + i) = 1;
    if (series.rows > 0) {
      std::copy_n(series.row(i), series.cols, residual_.row(i));
    }
  }
}

template <typename Word>
size_t MBasis<Word>::MaxLength(size_t first, size_t count) const {
  size_t length = 0;
  for (size_t i = first; i < first + count; ++i) {
    length = std::max(length, rows_[i].length);
  }
  return length;
}

template <typename Word>
MatrixView<const Word> MBasis<Word>::Residual(ThreadPool& pool) {
  if (std::exchange(residual_is_current_, true)) return residual_.view();
  const size_t others = rows_.size() - pivots_;
  const size_t length = MaxLength(first_other(), others);
  // The basis's top coefficient meets the series at this row.
  const size_t top = std::min((order_ + 1 - length) * width_, series_.rows);
  const size_t depth = std::min(length * width_, series_.rows - top);
  MultiplyInto(
      field_, basis_.view().Block(first_other(), Start(length), others, depth),
      series_.Block(top, 0, depth, series_.cols), Update::kAssign,
      residual_.view().Block(first_other(), 0, others, series_.cols), pool);
  return residual_.view();
}

// Moves the pivot rows together at whichever end holds more of them already.
// On generic input the two halves take turns, and nothing moves.
template <typename Word>
void MBasis<Word>::GatherPivots(const std::vector<size_t>& pivots,
                                std::vector<size_t>& labels) {
  const size_t height = rows_.size();
  pivots_ = pivots.size();
  std::vector<bool> is_pivot(height);
  size_t at_front = 0;
  size_t at_back = 0;
  for (const size_t row : pivots) {
    is_pivot[row] = true;
    at_front += row < pivots_;
    at_back += row >= height - pivots_;
  }
  first_pivot_ = at_front >= at_back ? 0 : height - pivots_;
  size_t j = first_other();
  for (size_t i = first_pivot_; i < first_pivot_ + pivots_; ++i) {
    if (is_pivot[i]) continue;
    while (!is_pivot[j]) ++j;
    const size_t start = Start(std::max(rows_[i].length, rows_[j].length));
    std::swap_ranges(basis_.row(i) + start, basis_.row(i + 1),
                     basis_.row(j) + start);
    std::swap_ranges(residual_.row(i), residual_.row(i + 1), residual_.row(j));
    std::swap(rows_[i], rows_[j]);
    std::swap(labels[i], labels[j]);
    ++j;
  }
}

// Returns the matrix that gives the other rows' residual from the pivots'.
template <typename Word>
Matrix<Word> MBasis<Word>::ChoosePivots(ThreadPool& pool) {
  const size_t height = rows_.size();
  std::vector<size_t> sorted(height);
  std::iota(sorted.begin(), sorted.end(), 0);
  std::sort(sorted.begin(), sorted.end(), [&](size_t i, size_t j) {
    return std::tie(rows_[i].shifted_degree, rows_[i].index) <
           std::tie(rows_[j].shifted_degree, rows_[j].index);
  });
  Matrix<Word> residual(series_.cols, height);
  GatherTransposed(
      Residual(pool), [&](size_t i) { return sorted[i]; },
      [](size_t j) { return j; }, residual.view());
  internal::DenseEchelon<Word> echelon(field_, height);
  echelon.Add(residual.view(), pool);

  // A pivot is labelled by its row of the tails, any other row by its column.
  std::vector<size_t> labels(height),
      pivots(echelon.pivots().begin(), echelon.pivots().end());
  for (size_t k = 0; k < pivots.size(); ++k) labels[sorted[pivots[k]]] = k;
  for (size_t k = 0; k < height - pivots.size(); ++k)
    labels[sorted[echelon.free_columns()[k]]] = k;
  std::sort(pivots.begin(), pivots.end());
  for (size_t& pivot : pivots) pivot = sorted[pivot];
  GatherPivots(pivots, labels);
  Matrix<Word> weights(height - pivots_, pivots_);
  GatherTransposed(
      echelon.tails().view(),
      [&](size_t i) { return labels[first_pivot_ + i]; },
      [&](size_t j) { return labels[first_other() + j]; }, weights.view());
  return weights;
}

template <typename Word>
void MBasis<Word>::CancelOthers(const Matrix<Word>& weights, ThreadPool& pool) {
  const size_t length = MaxLength(first_pivot_, pivots_);
  const auto basis = basis_.view();
  for (size_t left = Start(length); left < basis.cols; left += kMaxColumns) {
    const size_t count = std::min(kMaxColumns, basis.cols - left);
    MultiplyInto(field_, weights.view(),
                 basis.Block(first_pivot_, left, pivots_, count),
                 Update::kSubtract,
                 basis.Block(first_other(), left, weights.rows(), count), pool);
  }
  for (size_t i = 0; i < weights.rows(); ++i) {
    // A row takes only pivots of at most its own shifted degree.
    Row& row = rows_[first_other() + i];
    const int64_t room = row.shifted_degree - least_shift_ + 1;
    row.length =
        std::max<size_t>(row.length, std::clamp<int64_t>(room, 0, length));
  }
}

template <typename Word>
bool MBasis<Word>::ShiftPivots() {
  for (size_t i = first_pivot_; i < first_pivot_ + pivots_; ++i) {
    Row& row = rows_[i];
    ++row.shifted_degree;
    if (row.length == 0) continue;
    if (row.length == max_length_) return false;
    Word* first = basis_.row(i) + Start(row.length++);
    std::fill_n(std::copy(first, basis_.row(i + 1), first - width_), width_, 0);
  }
  return true;
}

template <typename Word>
bool MBasis<Word>::Advance(ThreadPool& pool) {
  CancelOthers(ChoosePivots(pool), pool);
  ++order_;
  residual_is_current_ = false;
  return ShiftPivots();
}

template class MBasis<uint32_t>;
template class MBasis<uint64_t>;

}  // namespace lacuna
