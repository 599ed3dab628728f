#ifndef LACUNA_FIELD_MATRIX_H_
#define LACUNA_FIELD_MATRIX_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "lacuna/runtime/buffer.h"

namespace lacuna {
namespace internal {
struct MatrixAccess;
}

// A window on row-major storage that it does not own.
template <typename T>
struct MatrixView {
  T* data = nullptr;
  size_t rows = 0;
  size_t cols = 0;
  size_t stride = 0;  // From one row to the next.

  T* row(size_t i) const { return data + i * stride; }
  T& operator()(size_t i, size_t j) const { return data[i * stride + j]; }

  // The `height` x `width` block whose first entry is (top, left).
  MatrixView Block(size_t top, size_t left, size_t height, size_t width) const {
    return {data + top * stride + left, height, width, stride};
  }

  // NOLINTNEXTLINE(google-explicit-constructor): adds const, as pointers do.
  operator MatrixView<const T>() const
    requires(!std::is_const_v<T>)
  {
    return {data, rows, cols, stride};
  }
};

// A read-only view that takes no part in template argument deduction.
template <typename T>
using ConstView = std::type_identity_t<MatrixView<const T>>;

// A dense row-major matrix of machine numbers. Over a prime field, T is
// uint64_t, or uint32_t if the field is_narrow().
template <typename T>
class Matrix {
 public:
  Matrix() = default;
  // All zero.
  Matrix(size_t rows, size_t cols)
      : rows_(rows), cols_(cols), entries_(rows * cols, T{}) {}
  explicit Matrix(MatrixView<const T> source)
      : rows_(source.rows), cols_(source.cols), entries_(rows_ * cols_) {
    for (size_t i = 0; i < rows_; ++i)
      std::copy_n(source.row(i), cols_, row(i));
  }

  size_t rows() const { return rows_; }
  size_t cols() const { return cols_; }
  T* row(size_t i) { return entries_.data() + i * cols_; }
  const T* row(size_t i) const { return entries_.data() + i * cols_; }
  T& operator()(size_t i, size_t j) { return row(i)[j]; }
  const T& operator()(size_t i, size_t j) const { return row(i)[j]; }

  MatrixView<T> view() { return {entries_.data(), rows_, cols_, cols_}; }
  MatrixView<const T> view() const {
    return {entries_.data(), rows_, cols_, cols_};
  }

  Matrix Transposed() const {
    Matrix result(cols_, rows_);
    for (size_t i = 0; i < rows_; ++i) {
      for (size_t j = 0; j < cols_; ++j) result(j, i) = (*this)(i, j);
    }
    return result;
  }

  bool operator==(const Matrix&) const = default;

 private:
  friend struct internal::MatrixAccess;

  size_t rows_ = 0;
  size_t cols_ = 0;
  Buffer<T> entries_;
};

// How a product joins the matrix that receives it.
enum class Update { kAssign, kAdd, kSubtract };

}  // namespace lacuna

#endif  // LACUNA_FIELD_MATRIX_H_
