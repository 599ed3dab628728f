#ifndef LACUNA_LIFTING_NUMERIC_SPARSE_FLOAT_LU_H_
#define LACUNA_LIFTING_NUMERIC_SPARSE_FLOAT_LU_H_

#include <memory>

#include "lacuna/lifting/numeric/float_solver.h"

namespace lacuna::internal {

// Sparse LU by SuiteSparse's KLU, which needs no second BLAS.
class SparseFloatLu : public FloatSolver {
 public:
  // Only orders the matrix, which makes the estimates known. Returns null if
  // that fails. Requires: sparse storage and word-size entries.
  static std::unique_ptr<SparseFloatLu> Analyse(const IntegerMatrix& a);

  virtual double factor_nanoseconds() const = 0;
  // Returns false for a zero pivot, or too little memory.
  virtual bool Factor() = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_SPARSE_FLOAT_LU_H_
