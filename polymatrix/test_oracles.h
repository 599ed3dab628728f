#ifndef LACUNA_POLYMATRIX_TEST_ORACLES_H_
#define LACUNA_POLYMATRIX_TEST_ORACLES_H_

#include <cstddef>
#include <cstdint>

#include "lacuna/field/prime_field.h"
#include "lacuna/polymatrix/poly_matrix.h"

namespace lacuna {

inline constexpr uint64_t kNarrowTestPrimes[] = {3, 7, 101, 1073741789,
                                                 2147483647};
inline constexpr uint64_t kWideTestPrimes[] = {2, 3, 4294967311,
                                               9223372036854775783};

// About one coefficient in `sparsity` is drawn; the others are 0.
template <typename Word>
PolyMatrix<Word> Draw(const PrimeField& field, size_t rows, size_t cols,
                      size_t length, Random& random, uint64_t sparsity = 1) {
  PolyMatrix<Word> result(rows, cols, length);
  for (size_t i = 0; i < rows * cols * length; ++i) {
    if (random.Below(sparsity) == 0) {
      result.data()[i] = field.RandomElement(random);
    }
  }
  return result;
}

// The `count` coefficients of a * b from x^first on.
template <typename Word>
PolyMatrix<Word> NaiveProduct(const PrimeField& field,
                              const PolyMatrix<Word>& a,
                              const PolyMatrix<Word>& b, size_t first,
                              size_t count) {
  PolyMatrix<Word> c(a.rows(), b.cols(), count);
  for (size_t s = 0; s < a.length(); ++s) {
    for (size_t t = 0; t < b.length(); ++t) {
      if (s + t < first || s + t - first >= count) continue;
      const auto left = a[s];
      const auto right = b[t];
      const auto sum = c[s + t - first];
      for (size_t i = 0; i < left.rows; ++i) {
        for (size_t l = 0; l < left.cols; ++l) {
          for (size_t j = 0; j < right.cols; ++j) {
            sum(i, j) = field.MultiplyAdd(left(i, l), right(l, j), sum(i, j));
          }
        }
      }
    }
  }
  return c;
}

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_TEST_ORACLES_H_
