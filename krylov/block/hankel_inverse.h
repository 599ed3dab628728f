#ifndef LACUNA_KRYLOV_BLOCK_HANKEL_INVERSE_H_
#define LACUNA_KRYLOV_BLOCK_HANKEL_INVERSE_H_

// The inverse of the block Hankel matrix H whose block (i, j) is h_(i+j), for
// 0 <= i, j < m, with blocks of s x s.
//
// Give h_(2m-1) any value. Let P be monic of degree m with sum_j h_(i+j) P_j =
// 0 for each i, and let Q have degree below m with that sum I at i = m - 1 and
// 0 elsewhere. P* and Q* do the same from the left of h. By the off-diagonal
// formula, block (i, j) of the inverse is the coefficient of x^i y^j in
//
//     B(x, y) = (P(x) Q*(y) - Q(x) P*(y)) / (x - y).
//
// Take m points x_l and m others y_k, and write w_j = sum_k y_k^j c_k. Then
// z = H^-1 w, read as a polynomial, has z(x_l) = sum_k B(x_l, y_k) c_k. So a
// product is an s x 2s matrix at each y_k, the Cauchy matrix 1 / (x_l - y_k), a
// 2s x s matrix at each x_l, and an interpolation.

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "lacuna/field/dense/prepared_matrix.h"
#include "lacuna/field/dense/saved_set_up.h"
#include "lacuna/field/kernels/machine_profile.h"
#include "lacuna/polymatrix/combiner.h"

namespace lacuna {

template <typename Word>
class HankelInverse {
 public:
  // Returns nothing exactly when H is singular or p < 2m + 1. The result keeps
  // 4 m s^2 words, shared out for the threads of `pool`.
  // Requires: the 2m - 1 blocks h_0 to h_(2m-2), with m and s at least 1.
  static std::optional<HankelInverse> Create(
      const PrimeField& field, std::vector<Matrix<Word>> h, ThreadPool& pool,
      internal::SavedSetUp* saved = nullptr);
  // What Create left in `saved` for these sizes, if anything.
  static std::optional<HankelInverse> Restore(const PrimeField& field, size_t m,
                                              size_t s,
                                              internal::SavedSetUp& saved,
                                              ThreadPool& pool);

  // z = H^-1 w. Both are m x s, with block i in row i. Several vectors may
  // stand side by side. `z` may be `w`.
  void Apply(MatrixView<const Word> w, MatrixView<Word> z, ThreadPool& pool);

  // Estimates for Create and for Apply, on one thread.
  static double SetUpNanoseconds(
      size_t m, size_t s,
      const internal::MachineProfile& machine = internal::ThisMachine());
  static double ApplyNanoseconds(size_t m, size_t s);

 private:
  // Combines the rows of its input, then multiplies row k by the k-th matrix.
  class Stage {
   public:
    // `matrices` holds the m matrices side by side, before their orientation.
    Stage(const PrimeField& field, Matrix<Word> weights,
          MatrixView<const Word> matrices,
          typename PreparedMatrix<Word>::Orientation orientation, int threads,
          ThreadPool& pool);

    MatrixView<const Word> Apply(MatrixView<const Word> in, bool backwards,
                                 ThreadPool& pool);

   private:
    // The columns from `left` on of one point's matrix.
    struct Piece {
      size_t point;
      size_t left;
      PreparedMatrix<Word> matrix;
    };
    // One thread's pieces, and their rows of the combined input.
    struct Share {
      std::vector<Piece> pieces;
      Matrix<Word> combined;
    };

    size_t width_;  // Of a product.
    Combiner<Word> combiner_;
    std::vector<Share> shares_;
    Matrix<Word> out_;
  };

  static Stage AtY(const PrimeField& field, size_t m, size_t s,
                   MatrixView<const Word> values, ThreadPool& pool);
  static HankelInverse WithAtX(const PrimeField& field, size_t m, size_t s,
                               Stage at_y, MatrixView<const Word> values,
                               ThreadPool& pool);

  HankelInverse(Stage at_y, Stage at_x, Combiner<Word> interpolation)
      : at_y_(std::move(at_y)),
        at_x_(std::move(at_x)),
        interpolation_(std::move(interpolation)) {}

  Stage at_y_;
  Stage at_x_;
  Combiner<Word> interpolation_;
  bool backwards_ = false;
};

}  // namespace lacuna

#endif  // LACUNA_KRYLOV_BLOCK_HANKEL_INVERSE_H_
