#ifndef LACUNA_POLYMATRIX_COMBINER_H_
#define LACUNA_POLYMATRIX_COMBINER_H_

#include <cstddef>
#include <cstdint>

#include "lacuna/field/kernels/kernels.h"
#include "lacuna/field/prime_field.h"

namespace lacuna {

// A small matrix M mod p that forms linear combinations of long rows, as
// evaluation and interpolation do. It reads the rows once and, with uint32_t
// words, allocates nothing.
template <typename Word>
class Combiner {
 public:
  Combiner(const PrimeField& field, Matrix<Word> weights);

  size_t rows() const { return weights_.rows(); }
  size_t cols() const { return weights_.cols(); }

  // Updates `out` with B * in, on the calling thread, where B is the
  // out.rows x in.rows block of M that starts at (top, 0).
  // Requires: `out` apart from `in`, and an update other than kSubtract.
  void Apply(size_t top, MatrixView<const Word> in, Update update,
             MatrixView<Word> out) const;

 private:
  PrimeField field_;
  KernelModulus modulus_{};
  Matrix<Word> weights_;
  Matrix<int32_t> balanced_;  // For uint32_t words.
  bool only_signs_ = false;   // Whether each weight is 0, 1 or -1.
};

// The matrix whose entry (i, j) is (first + i)^j.
template <typename Word>
Matrix<Word> Vandermonde(const PrimeField& field, uint64_t first, size_t rows,
                         size_t cols) {
  Matrix<Word> powers(rows, cols);
  for (size_t j = 0; j < cols; ++j) {
    for (size_t i = 0; i < rows; ++i) {
      powers(i, j) = j == 0 ? 1 : field.Multiply(powers(i, j - 1), first + i);
    }
  }
  return powers;
}

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_COMBINER_H_
