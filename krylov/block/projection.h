#ifndef LACUNA_KRYLOV_BLOCK_PROJECTION_H_
#define LACUNA_KRYLOV_BLOCK_PROJECTION_H_

#include <cstddef>
#include <memory>

#include "lacuna/field/matrix.h"
#include "lacuna/field/prime_field.h"

namespace lacuna::internal {

// Each entry `lanes` times over.
template <typename Word>
Matrix<Word> Interleaved(const Matrix<Word>& a, size_t lanes) {
  Matrix<Word> wide(a.rows(), a.cols() * lanes);
  for (size_t k = 0; k < wide.rows() * wide.cols(); ++k)
    wide.row(0)[k] = a.row(0)[k / lanes];
  return wide;
}

// A random pair of an s x n matrix u and an n x s matrix v, for n = m * s.
template <typename Word>
class Projection {
 public:
  // Index i belongs to block i mod s alone, so each has n nonzeros. That is the
  // paper's projection with the unknowns dealt out, which vectorises.
  static std::unique_ptr<Projection> Sparse(const PrimeField& field, size_t m,
                                            size_t s, Random& random);
  // Sure to work over a large field, but a step then takes 2 n^2 products.
  static std::unique_ptr<Projection> Dense(const PrimeField& field, size_t m,
                                           size_t s, Random& random);

  virtual ~Projection() = default;

  // y = u * w, for `lanes` interleaved vectors: one, or as many as a
  // LaneOperator takes.
  virtual void Project(const Word* w, size_t lanes, Word* y) const = 0;
  // w += v * y, for one vector or as many as were last set.
  virtual void AddExpansion(const Word* y, size_t lanes, Word* w) const = 0;
  virtual void SetExpandedLanes(size_t) {}
};

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_BLOCK_PROJECTION_H_
