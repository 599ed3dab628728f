#ifndef LACUNA_POLYMATRIX_POLY_MATRIX_H_
#define LACUNA_POLYMATRIX_POLY_MATRIX_H_

#include <algorithm>
#include <cstddef>
#include <vector>

#include "lacuna/field/matrix.h"
#include "lacuna/runtime/buffer.h"

namespace lacuna {

// A matrix of polynomials over a prime field, stored as `length` row-major
// coefficient matrices one after another, constant first. A polynomial is the
// 1 x 1 case. Word is uint64_t, or uint32_t if the field is_narrow().
template <typename Word>
class PolyMatrix {
 public:
  PolyMatrix() = default;
  // All zero.
  PolyMatrix(size_t rows, size_t cols, size_t length)
      : rows_(rows),
        cols_(cols),
        length_(length),
        entries_(rows * cols * length, Word{}) {}

  // The 1 x 1 matrix with these coefficients, constant first.
  static PolyMatrix Polynomial(const std::vector<Word>& coefficients) {
    PolyMatrix result(1, 1, coefficients.size());
    std::copy(coefficients.begin(), coefficients.end(), result.data());
    return result;
  }

  size_t rows() const { return rows_; }
  size_t cols() const { return cols_; }
  // The number of stored coefficients. The last ones may be zero.
  size_t length() const { return length_; }

  Word* data() { return entries_.data(); }
  const Word* data() const { return entries_.data(); }

  // The coefficient of x^k.
  MatrixView<Word> operator[](size_t k) {
    return {data() + k * rows_ * cols_, rows_, cols_, cols_};
  }
  MatrixView<const Word> operator[](size_t k) const {
    return {data() + k * rows_ * cols_, rows_, cols_, cols_};
  }

  // Drops the highest coefficients, or appends zero ones.
  void Resize(size_t length) {
    entries_.resize(rows_ * cols_ * length, Word{});
    length_ = length;
  }

  // Drops the zero coefficients at the top, leaving length() = degree + 1.
  void Trim() {
    size_t used = entries_.size();
    while (used > 0 && entries_[used - 1] == 0) --used;
    Resize(used == 0 ? 0 : (used - 1) / (rows_ * cols_) + 1);
  }

  PolyMatrix Transposed() const {
    PolyMatrix result(cols_, rows_, length_);
    for (size_t k = 0; k < length_; ++k) {
      const MatrixView<const Word> from = (*this)[k];
      const MatrixView<Word> to = result[k];
      for (size_t i = 0; i < rows_; ++i) {
        for (size_t j = 0; j < cols_; ++j) to(j, i) = from(i, j);
      }
    }
    return result;
  }

  // Compares what is stored, so the lengths must agree too.
  bool operator==(const PolyMatrix&) const = default;

 private:
  size_t rows_ = 0;
  size_t cols_ = 0;
  size_t length_ = 0;
  Buffer<Word> entries_;
};

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_POLY_MATRIX_H_
