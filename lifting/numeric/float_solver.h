#ifndef LACUNA_LIFTING_NUMERIC_FLOAT_SOLVER_H_
#define LACUNA_LIFTING_NUMERIC_FLOAT_SOLVER_H_

#include "lacuna/lifting/numeric/float_matrix.h"

namespace lacuna::internal {

// Solves A y = r approximately. Nothing is assumed of its answers: a poor one,
// or one that is not finite, only costs time.
class FloatSolver {
 public:
  virtual ~FloatSolver() = default;

  // Aims for a residual 2^-bits times the size of r. y has r's length.
  virtual void Solve(const FloatVector& r, int bits, FloatVector& y,
                     ThreadPool& pool) = 0;

  // The time of a solve like the latest.
  virtual double nanoseconds() const = 0;
  virtual double bytes() const = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_FLOAT_SOLVER_H_
