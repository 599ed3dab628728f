#ifndef LACUNA_LIFTING_PADIC_FRACTION_PRODUCTS_H_
#define LACUNA_LIFTING_PADIC_FRACTION_PRODUCTS_H_

#include <cstddef>
#include <cstdint>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/field/kernels/kernels.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// The p-adic digits of A x, for a dense matrix of small fractions, as the
// digits of x arrive.
//
// Scaling such a matrix to integers can make every entry thousands of bits
// long. Here each entry n / d instead does its own long division, from the low
// end: n y + carry = t d + p * (next carry), and t is its share of the row's
// digit.
class FractionProducts {
 public:
  // Requires: numerators and denominators below 2^kMaxFractionBits, and a
  // narrow field in which no denominator vanishes.
  FractionProducts(const IntegerMatrix& a, const IntegerArray& denominators,
                   const PrimeField& field, size_t columns, ThreadPool& pool);

  // Call it with each step's digits, before the rows.
  void Load(MatrixView<const int64_t> y);
  // The next digit of row i of A x, not reduced, for right-hand side c.
  // What the carries still owe is part of the residual.
  FractionSums NextDigit(size_t c, size_t i);

 private:
  const size_t n_;
  const KernelModulus modulus_;
  Buffer<int32_t> numerators_;
  Buffer<int32_t> denominators_;
  Buffer<int32_t> inverses_;
  Buffer<int32_t> carries_;  // One matrix per right-hand side.
  Matrix<int32_t> digits_;
  // Outside these columns, every digit so far was zero.
  size_t first_ = SIZE_MAX;
  size_t last_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_FRACTION_PRODUCTS_H_
