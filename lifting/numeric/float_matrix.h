#ifndef LACUNA_LIFTING_NUMERIC_FLOAT_MATRIX_H_
#define LACUNA_LIFTING_NUMERIC_FLOAT_MATRIX_H_

#include <cstddef>
#include <vector>

#include "absl/functional/function_ref.h"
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

  // Some rows, in whole groups but for the matrix's last.
  struct Rows {
    size_t begin, end;
    size_t part, parts;

    size_t size() const { return end - begin; }
  };
  // What a pass adds up, and what it takes the largest of.
  struct alignas(64) Totals {
    double sums[2] = {};
    double peaks[2] = {};
  };
  // Calls the pass for each thread's rows. Those are always the same, so that
  // its part of each vector stays in its cache.
  Totals ForRows(ThreadPool& pool, absl::FunctionRef<Totals(const Rows&)> pass);

  // A vector of zeros that can take a product.
  FloatVector NewVector() const;

  // y = A x, in two passes: all rows of x are loaded before any is multiplied.
  void Load(const FloatVector& x, const Rows& rows);
  void Multiply(FloatVector& y, const Rows& rows) const;

 private:
  bool StoreDiagonals();

  const IntegerMatrix& a_;
  const Kernels& kernels_ = BestKernels();
  FloatVector values_;
  std::vector<KernelDiagonal> diagonals_;  // They point into values_.
  FloatVector padded_x_;
  std::vector<Totals> totals_;
  double nanoseconds_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_FLOAT_MATRIX_H_
