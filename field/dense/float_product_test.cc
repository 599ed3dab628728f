#include "lacuna/field/dense/float_product.h"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "lacuna/runtime/random.h"

namespace lacuna {
namespace {

Matrix<double> SmallIntegers(size_t rows, size_t cols, Random& random) {
  Matrix<double> a(rows, cols);
  std::generate_n(a.row(0), rows * cols,
                  [&] { return random.Between(-99, 99); });
  return a;
}

// The shapes end inside a tile, and pass each size of block.
TEST(FloatProductTest, EveryKernelAgreesWithThePlainSumAndStaysInsideItsBlock) {
  Random random(1);
  for (const auto& [rows, depth, cols] : {std::array<size_t, 3>{1, 1, 1},
                                          {5, 0, 3},
                                          {14, 9, 16},
                                          {29, 300, 35},
                                          {1011, 3, 9},
                                          {7, 5, 250}}) {
    const Matrix<double> a = SmallIntegers(rows, depth + 1, random),
                         b = SmallIntegers(depth + 1, cols + 2, random);
    for (const Update update :
         {Update::kAssign, Update::kAdd, Update::kSubtract}) {
      Matrix<double> before = SmallIntegers(rows + 1, cols + 1, random),
                     expected = before;
      for (size_t i = 0; i < rows; ++i) {
        for (size_t j = 0; j < cols; ++j) {
          if (update == Update::kAssign) {
            before(i, j) = NAN;
            expected(i, j) = 0;
          }
          for (size_t k = 0; k < depth; ++k)
            expected(i, j) +=
                (update == Update::kSubtract ? -1 : 1) * a(i, k) * b(k, j);
        }
      }
      for (const Kernels* kernels : SupportedKernels()) {
        Matrix<double> c = before;
        MultiplyFloats(a.view().Block(0, 0, rows, depth),
                       b.view().Block(0, 0, depth, cols), update,
                       c.view().Block(0, 0, rows, cols), *kernels);
        EXPECT_TRUE(c == expected) << rows << " x " << depth << " x " << cols;
      }
    }
  }
}

}  // namespace
}  // namespace lacuna
