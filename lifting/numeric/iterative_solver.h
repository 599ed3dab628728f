#ifndef LACUNA_LIFTING_NUMERIC_ITERATIVE_SOLVER_H_
#define LACUNA_LIFTING_NUMERIC_ITERATIVE_SOLVER_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/lifting/numeric/dominance.h"

namespace lacuna::internal {

// Conjugate gradients for a symmetric matrix with a positive diagonal, and
// BiCGSTAB for any other.
//
// The preconditioner is the diagonal, except that the few least dominant rows,
// which decide the rate of convergence, are inverted as a dense block.
class IterativeSolver : public FloatSolver {
 public:
  // Requires: no zero on the diagonal. `matrix` must outlive this object.
  IterativeSolver(const IntegerMatrix& a, const RowSizes& rows,
                  FloatMatrix& matrix, bool symmetric, ThreadPool& pool);

  void set_iteration_limit(size_t limit) { limit_ = limit; }
  size_t iterations() const { return iterations_; }  // Of the latest solve.
  bool converged() const { return converged_; }
  double iteration_nanoseconds() const;

  void Solve(const FloatVector& r, int bits, FloatVector& y,
             ThreadPool& pool) override;
  double nanoseconds() const override {
    return iterations_ * iteration_nanoseconds();
  }
  double bytes() const override {
    return 8.0 * (8 * r_.size() + weak_.size() * weak_.size());
  }

 private:
  void InvertWeakRows(const IntegerMatrix& a, const RowSizes& rows,
                      ThreadPool& pool);
  void Precondition(const FloatVector& r, FloatVector& z);
  bool ConjugateGradients(double reduction, FloatVector& y, ThreadPool& pool);
  bool Bicgstab(double reduction, FloatVector& y, ThreadPool& pool);
  double Dot(const FloatVector& x, const FloatVector& y) const {
    return kernels_.float_dot(x.data(), y.data(), x.size());
  }
  // y = a * x + b * y.
  void Combine(double a, const FloatVector& x, double b, FloatVector& y) const {
    kernels_.float_combine(a, x.data(), b, y.data(), x.size());
  }

  const Kernels& kernels_ = BestKernels();
  FloatMatrix& matrix_;
  bool positive_symmetric_;
  FloatVector inverse_diagonal_;
  std::vector<uint32_t> weak_;
  Matrix<double> weak_inverse_;
  FloatVector weak_part_;
  FloatVector r_, z_, p_, q_, shadow_, t_;
  size_t limit_ = 0;
  size_t iterations_ = 0;
  bool converged_ = false;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_ITERATIVE_SOLVER_H_
