#include "lacuna/field/dense/gauss_jordan.h"

#include "lacuna/field/dense/dense_product.h"
#include "lacuna/field/dense/prepared_matrix.h"
#include "lacuna/field/dense/zero_matrix.h"
#include "lacuna/field/kernels/costs.h"
#include "lacuna/field/kernels/vector_arithmetic.h"

namespace lacuna {
namespace {

// The recursion ends at one panel of the product kernel.
constexpr size_t kStrip = kMaxPanelWidth;

}  // namespace

// Only rows that are tried as pivots are brought up to date, so a strip usually
// costs a square block rather than its whole height.
template <typename Word>
size_t GaussJordan<Word>::InvertPivotBlock(size_t begin, size_t end,
                                           MatrixView<Word> inverse) {
  const VectorArithmetic<Word> arithmetic(field_);
  const size_t width = end - begin;
  for (size_t j = 0; j < width; ++j) {
    size_t pivot = begin + j;
    for (;; ++pivot) {
      if (pivot == matrix_.rows) return begin + j;
      const Word* row = matrix_.row(pivot) + begin;
      uint64_t eliminated = 0;
      for (size_t i = 0; i < j; ++i) {
        if (row[i] == 0) continue;
        eliminated = field_.MultiplyAdd(row[i], inverse(i, j), eliminated);
      }
      if (eliminated != row[j]) break;
    }
    if (pivot != begin + j) {
      std::swap_ranges(matrix_.row(pivot), matrix_.row(pivot) + matrix_.cols,
                       matrix_.row(begin + j));
      std::swap(order_[pivot], order_[begin + j]);
    }
    const Word* original = matrix_.row(begin + j) + begin;
    Word row[kStrip] = {};
    std::copy(original + j, original + width, row + j);
    for (size_t i = 0; i < j; ++i) {
      arithmetic.AddMultiple(field_.Negate(original[i]), inverse.row(i), width,
                             row);
    }
    const uint64_t scale = field_.Inverse(std::exchange(row[j], 1));
    std::fill_n(inverse.row(j), width, 0);
    arithmetic.AddMultiple(scale, row, width, inverse.row(j));
    for (size_t i = 0; i < j; ++i) {
      arithmetic.AddMultiple(field_.Negate(std::exchange(inverse(i, j), 0)),
                             inverse.row(j), width, inverse.row(i));
    }
  }
  return end;
}

template <typename Word>
size_t GaussJordan<Word>::EliminateStrip(size_t top, size_t begin, size_t end) {
  const size_t width = end - begin;
  Word storage[kStrip * kStrip];
  const MatrixView<Word> inverse{storage, width, width, width};
  const size_t reached = InvertPivotBlock(begin, end, inverse);
  if (reached < end) return reached;

  const auto strip = matrix_.Block(top, begin, matrix_.rows - top, width);
  if (strip.rows > width) {
    Word negated[kStrip * kStrip];
    for (size_t i = 0; i < width * width; ++i) {
      negated[i] = field_.Negate(storage[i]);
    }
    PreparedMatrix<Word>(field_, {negated, width, width, width},
                         PreparedMatrix<Word>::Orientation::kAsGiven, pool_,
                         BestKernels(), strip.rows)
        .MultiplyLeft(strip, Update::kAssign, strip, pool_);
  }
  for (size_t i = 0; i < width; ++i) {
    std::copy_n(inverse.row(i), width, matrix_.row(begin + i) + begin);
  }
  return end;
}

template <typename Word>
size_t GaussJordan<Word>::Eliminate(size_t top, size_t begin, size_t end) {
  if (end - begin <= kStrip) return EliminateStrip(top, begin, end);
  const size_t strips = (end - begin + kStrip - 1) / kStrip;
  const size_t middle = begin + strips / 2 * kStrip;
  size_t reached = Eliminate(top, begin, middle);
  if (reached < middle) return reached;
  Transform(top, begin, middle, middle, end - middle);
  reached = Eliminate(top, middle, end);
  if (reached == end) Transform(top, middle, end, begin, middle - begin);
  return reached;
}

template <typename Word>
void GaussJordan<Word>::Transform(size_t top, size_t begin, size_t end,
                                  size_t first, size_t count) {
  // Bounds the copy of the pivot rows.
  constexpr size_t kMaxColumns = 1024;
  const size_t height = matrix_.rows - top;
  for (size_t left = first; left < first + count; left += kMaxColumns) {
    const size_t width = std::min(kMaxColumns, first + count - left);
    const auto pivot_rows = matrix_.Block(begin, left, end - begin, width);
    Matrix<Word> copy =
        internal::MatrixAccess::Unset<Word>(pivot_rows.rows, width);
    pool_.ForRanges(pivot_rows.rows,
                    kCopyNanoseconds / 4 * pivot_rows.rows * width,
                    [&](size_t i, size_t last) {
                      for (; i < last; ++i) {
                        std::copy_n(pivot_rows.row(i), width, copy.row(i));
                        std::fill_n(pivot_rows.row(i), width, 0);
                      }
                    });
    MultiplyInto(field_, matrix_.Block(top, begin, height, end - begin),
                 copy.view(), Update::kAdd,
                 matrix_.Block(top, left, height, width), pool_);
  }
}

template class GaussJordan<uint32_t>;
template class GaussJordan<uint64_t>;

}  // namespace lacuna
