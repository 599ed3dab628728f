#ifndef LACUNA_FIELD_DENSE_ZERO_MATRIX_H_
#define LACUNA_FIELD_DENSE_ZERO_MATRIX_H_

#include <algorithm>
#include <cstddef>

#include "lacuna/field/matrix.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

struct MatrixAccess {
  template <typename T>
  static Matrix<T> Unset(size_t rows, size_t cols) {
    Matrix<T> a;
    a.rows_ = rows;
    a.cols_ = cols;
    a.entries_.resize(rows * cols);
    return a;
  }
};

// Threads share the first touch of each page, which costs the kernel far more
// than the zeros do.
template <typename T>
Matrix<T> ZeroMatrix(size_t rows, size_t cols, ThreadPool& pool) {
  constexpr double kByteNanoseconds = 0.05;
  Matrix<T> a = MatrixAccess::Unset<T>(rows, cols);
  pool.ForRanges(rows, kByteNanoseconds * sizeof(T) * rows * cols,
                 [&](size_t begin, size_t end) {
                   std::fill(a.row(begin), a.row(end), T{});
                 });
  return a;
}

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_DENSE_ZERO_MATRIX_H_
