#ifndef LACUNA_LIFTING_NUMERIC_FLOAT_MATRIX_H_
#define LACUNA_LIFTING_NUMERIC_FLOAT_MATRIX_H_

#include <cstddef>
#include <vector>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/field/kernels/kernels.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

using FloatVector = Buffer<double>;

// A square integer matrix in doubles: by diagonals if its entries lie on few,
// and otherwise by rows. A product is exact while its sums stay below 2^53.
class FloatMatrix {
 public:
  // Requires: word-size entries. `a` must outlive this object.
  explicit FloatMatrix(const IntegerMatrix& a);
  FloatMatrix(const FloatMatrix&) = delete;

  size_t size() const { return a_.rows(); }
  bool by_diagonals() const { return !diagonals_.empty(); }
  double nanoseconds() const { return nanoseconds_; }
  double bytes() const { return sizeof(double) * values_.size(); }

  // y = A x.
  void Multiply(const FloatVector& x, FloatVector& y, ThreadPool& pool);

 private:
  bool StoreDiagonals();

  const IntegerMatrix& a_;
  const Kernels& kernels_ = BestKernels();
  FloatVector values_;
  std::vector<KernelDiagonal> diagonals_;  // They point into values_.
  FloatVector padded_x_;
  double nanoseconds_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_FLOAT_MATRIX_H_
