#include "lacuna/polymatrix/m_basis.h"

#include <numeric>
#include <tuple>

#include "lacuna/field/dense/dense_echelon.h"

namespace lacuna::internal {
namespace {

// Bounds the copy that a product makes of the pivot rows.
constexpr size_t kMaxRowBytes = 4096;
}  // namespace

MBasis::MBasis(const PackedField& field, ConstPackedView series, size_t width,
               const std::vector<int64_t>& shift, size_t max_degree)
    : field_(&field),
      series_(series),
      width_(width),
      max_length_(max_degree + 1),
      basis_(field.Zeros(shift.size(), max_length_ * width)),
      residual_(field.Zeros(shift.size(), series.cols)) {
  if (width > 0) {
    least_shift_ = *std::min_element(shift.begin(), shift.begin() + width);
  }
  for (size_t i = 0; i < shift.size(); ++i) {
    rows_.push_back({i, shift[i], i < width ? 1U : 0U});
    if (i >= width) {
      field.Set(residual_.view(), i, i - width, -1);
      continue;
    }
    field.Set(basis_.view(), i, Start(1) + i, 1);
  }
  if (series.rows > 0) Copy(series, residual_.view().Rows(0, width));
}

size_t MBasis::MaxLength(size_t first, size_t count) const {
  size_t length = 0;
  for (size_t i = first; i < first + count; ++i) {
    length = std::max(length, rows_[i].length);
  }
  return length;
}

ConstPackedView MBasis::Residual(ThreadPool& pool) {
  if (std::exchange(residual_is_current_, true)) return residual_.view();
  const size_t others = rows_.size() - pivots_;
  const size_t length = MaxLength(first_other(), others);
  // The basis's top coefficient meets the series at this row.
  const size_t top = std::min((order_ + 1 - length) * width_, series_.rows);
  const size_t depth = std::min(length * width_, series_.rows - top);
  field_->Multiply(
      basis_.view().Block(first_other(), Start(length), others, depth),
      series_.Block(top, 0, depth, series_.cols), Update::kAssign,
      residual_.view().Block(first_other(), 0, others, series_.cols), pool);
  return residual_.view();
}

// Moves the pivot rows together at whichever end holds more of them already.
// On generic input the two halves take turns, and nothing moves.
void MBasis::GatherPivots(const std::vector<size_t>& pivots,
                          std::vector<uint32_t>& labels) {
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
    SwapRows(basis_.view().Block(0, start, height, basis_.cols() - start), i,
             j);
    SwapRows(residual_.view(), i, j);
    std::swap(rows_[i], rows_[j]);
    std::swap(labels[i], labels[j]);
    ++j;
  }
}

// Returns the matrix that gives the other rows' residual from the pivots'.
PackedMatrix MBasis::ChoosePivots(ThreadPool& pool) {
  const size_t height = rows_.size();
  std::vector<uint32_t> sorted(height);
  std::iota(sorted.begin(), sorted.end(), 0);
  std::sort(sorted.begin(), sorted.end(), [&](size_t i, size_t j) {
    return std::tie(rows_[i].shifted_degree, rows_[i].index) <
           std::tie(rows_[j].shifted_degree, rows_[j].index);
  });
  PackedMatrix residual = field_->Zeros(series_.cols, height);
  GatherTransposed(Residual(pool), sorted, residual.view());
  DenseEchelon echelon(*field_, height);
  echelon.Add(residual.view(), pool);

  // A pivot is labelled by its row of the tails, any other row by its column.
  std::vector<uint32_t> labels(height);
  std::vector<size_t> pivots(echelon.pivots().begin(), echelon.pivots().end());
  for (size_t k = 0; k < pivots.size(); ++k) labels[sorted[pivots[k]]] = k;
  for (size_t k = 0; k < height - pivots.size(); ++k)
    labels[sorted[echelon.free_columns()[k]]] = k;
  std::sort(pivots.begin(), pivots.end());
  for (size_t& pivot : pivots) pivot = sorted[pivot];
  GatherPivots(pivots, labels);
  const IndexSpan all = labels;
  PackedMatrix by_column = field_->Zeros(height - pivots_, pivots_),
               weights = by_column;
  GatherTransposed(echelon.tails(), all.subspan(first_pivot_, pivots_),
                   by_column.view());
  GatherRows(by_column.view(), all.subspan(first_other(), weights.rows()),
             weights.view());
  return weights;
}

void MBasis::CancelOthers(const PackedMatrix& weights, ThreadPool& pool) {
  const size_t length = MaxLength(first_pivot_, pivots_);
  const PackedView basis = basis_.view();
  const size_t step = std::max<size_t>(1024, 8 * kMaxRowBytes / basis.bits);
  for (size_t left = Start(length); left < basis.cols; left += step) {
    const size_t count = std::min(step, basis.cols - left);
    field_->Multiply(
        weights.view(), basis.Block(first_pivot_, left, pivots_, count),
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

bool MBasis::ShiftPivots() {
  for (size_t i = first_pivot_; i < first_pivot_ + pivots_; ++i) {
    Row& row = rows_[i];
    ++row.shifted_degree;
    if (row.length == 0) continue;
    if (row.length == max_length_) return false;
    const PackedView used =
        basis_.view().Block(i, Start(row.length), 1, row.length * width_);
    const size_t step = RowBytes(width_, used.bits);
    std::fill_n(
        std::copy(used.data, used.data + used.row_bytes(), used.data - step),
        step, 0);
    ++row.length;
  }
  return true;
}

bool MBasis::Advance(ThreadPool& pool) {
  CancelOthers(ChoosePivots(pool), pool);
  ++order_;
  residual_is_current_ = false;
  return ShiftPivots();
}

}  // namespace lacuna::internal
