#include "lacuna/polymatrix/echelon.h"

#include <algorithm>
#include <cstdint>
#include <type_traits>

#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/kernels/kernels.h"

namespace lacuna {
namespace {

// Columns are eliminated in strips. A strip's own elimination takes a row
// operation for each pair of pivots, and its width is the depth of the product
// that updates the rest, so large matrices take wider ones.
constexpr size_t kNarrowStrip = 16;
constexpr size_t kWideStrip = 64;
constexpr size_t kRowsPerStripColumn = 8;

// The reduced echelon basis of the rows of a strip, grown a row at a time. Each
// basis row is followed by its expression in the rows that were accepted.
template <typename Word>
class StripBasis {
 public:
  StripBasis(const PrimeField& field, size_t width)
      : field_(field),
        kernels_(BestKernels()),
        modulus_(kNarrow ? KernelModulus(field) : KernelModulus()),
        width_(width),
        rows_(width, 2 * width) {}

  const std::vector<size_t>& pivots() const { return pivots_; }
  const Word* expression(size_t i) const { return rows_.row(i) + width_; }

  // Accepts `entries` unless they depend on the rows accepted so far.
  bool Offer(const Word* entries) {
    const size_t rank = pivots_.size();
    Word row[2 * kWideStrip];
    std::fill_n(std::copy_n(entries, width_, row), width_, 0);
    row[width_ + rank] = 1;
    for (size_t i = 0; i < rank; ++i) {
      AddMultiple(field_.Negate(entries[pivots_[i]]), rows_.row(i), row);
    }
    const Word* lead =
        std::find_if(row, row + width_, [](Word entry) { return entry != 0; });
    const size_t pivot = lead - row;
    if (pivot == width_) return false;
    AddMultiple(field_.Inverse(*lead), row, rows_.row(rank));
    for (size_t i = 0; i < rank; ++i) {
      AddMultiple(field_.Negate(rows_(i, pivot)), rows_.row(rank),
                  rows_.row(i));
    }
    pivots_.push_back(pivot);
    return true;
  }

 private:
  static constexpr bool kNarrow = std::is_same_v<Word, uint32_t>;

  void AddMultiple(uint64_t scalar, const Word* x, Word* y) const {
    if (scalar == 0) return;
    if constexpr (kNarrow) {
      kernels_.add_multiple(field_.Balanced(scalar), x, 2 * width_, modulus_,
                            y);
    } else {
      for (size_t i = 0; i <= width_ + pivots_.size(); ++i) {
        y[i] = field_.MultiplyAdd(scalar, x[i], y[i]);
      }
    }
  }

  const PrimeField field_;
  const Kernels& kernels_;
  const KernelModulus modulus_;
  const size_t width_;
  Matrix<Word> rows_;
  std::vector<size_t> pivots_;
};

// Eliminates the first `width` columns of `matrix` with pivots in the rows from
// `top` on, and returns the pivot columns, rising.
template <typename Word>
std::vector<size_t> EliminateStrip(const PrimeField& field,
                                   MatrixView<Word> matrix, size_t top,
                                   size_t width, ThreadPool& pool) {
  StripBasis<Word> basis(field, width);
  size_t rank = 0;
  for (size_t i = top; i < matrix.rows && rank < width; ++i) {
    if (!basis.Offer(matrix.row(i))) continue;
    if (i != top + rank) {
      std::swap_ranges(matrix.row(i), matrix.row(i) + matrix.cols,
                       matrix.row(top + rank));
    }
    ++rank;
  }
  if (rank == 0) return {};

  std::vector<size_t> pivots = basis.pivots();
  std::sort(pivots.begin(), pivots.end());
  Matrix<Word> inverse(rank, rank);
  for (size_t i = 0; i < rank; ++i) {
    const auto place =
        std::lower_bound(pivots.begin(), pivots.end(), basis.pivots()[i]);
    std::copy_n(basis.expression(i), rank, inverse.row(place - pivots.begin()));
  }
  Matrix<Word> reduced(rank, matrix.cols);
  MultiplyInto(field, inverse.view(), matrix.Block(top, 0, rank, matrix.cols),
               Update::kAssign, reduced.view(), pool);

  Matrix<Word> weights(matrix.rows, rank);
  for (size_t i = 0; i < matrix.rows; ++i) {
    for (size_t j = 0; j < rank; ++j) weights(i, j) = matrix(i, pivots[j]);
  }
  const auto clear = [&](size_t begin, size_t end) {
    MultiplyInto(field, weights.view().Block(begin, 0, end - begin, rank),
                 reduced.view(), Update::kSubtract,
                 matrix.Block(begin, 0, end - begin, matrix.cols), pool);
  };
  clear(0, top);
  clear(top + rank, matrix.rows);
  for (size_t i = 0; i < rank; ++i) {
    std::copy_n(reduced.row(i), matrix.cols, matrix.row(top + i));
  }
  return pivots;
}

}  // namespace

template <typename Word>
std::vector<size_t> ReduceToEchelon(const PrimeField& field,
                                    MatrixView<Word> matrix, ThreadPool& pool) {
  const size_t strip = std::clamp(
      matrix.rows / kRowsPerStripColumn / kNarrowStrip * kNarrowStrip,
      kNarrowStrip, kWideStrip);
  std::vector<size_t> pivots;
  for (size_t left = 0; left < matrix.cols && pivots.size() < matrix.rows;
       left += strip) {
    const auto rest = matrix.Block(0, left, matrix.rows, matrix.cols - left);
    for (const size_t pivot : EliminateStrip(
             field, rest, pivots.size(), std::min(strip, rest.cols), pool)) {
      pivots.push_back(left + pivot);
    }
  }
  return pivots;
}

template std::vector<size_t> ReduceToEchelon(const PrimeField&,
                                             MatrixView<uint32_t>, ThreadPool&);
template std::vector<size_t> ReduceToEchelon(const PrimeField&,
                                             MatrixView<uint64_t>, ThreadPool&);

}  // namespace lacuna
