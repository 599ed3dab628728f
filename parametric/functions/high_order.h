// High-order lifting (Storjohann, 2003), for a series whose right-hand side has
// run out. Its latest terms are then a state that one matrix B advances. A
// power of B, found by squaring, advances many states at once, so the work is
// in matrix products.

#ifndef LACUNA_PARAMETRIC_FUNCTIONS_HIGH_ORDER_H_
#define LACUNA_PARAMETRIC_FUNCTIONS_HIGH_ORDER_H_

#include <cstddef>
#include <cstdint>

#include "lacuna/field/matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

class HighOrderLifting {
 public:
  // For a state of that size.
  static double Nanoseconds(double size, double sides, double terms);

  // A state times `step` is the next. There is a row of `states` for each side.
  // Requires: a narrow field.
  HighOrderLifting(const PrimeField& field, Matrix<uint32_t> step,
                   const Matrix<uint32_t>& states, ThreadPool& pool);

  // Valid until the next call.
  MatrixView<const uint32_t> Next(ThreadPool& pool);

 private:
  PrimeField field_;
  size_t sides_;
  Matrix<uint32_t> power_;
  Matrix<uint32_t> states_;  // Of as many steps as the power takes.
  size_t next_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_FUNCTIONS_HIGH_ORDER_H_
