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
  using Rows = FloatMatrix::Rows;
  using Totals = FloatMatrix::Totals;

  // Sets weak_in_ to the weak rows of v.
  void GatherWeak(const FloatVector& v);
  // Preconditions v into z, given its weak rows in weak_in_. Those of z are set
  // by ScatterWeak, after the pass. Returns their share of v . z.
  double Precondition(const FloatVector& v, FloatVector& z, const Rows& rows);
  void ScatterWeak(FloatVector& z) const;
  // out = the preconditioned product of the vector that the matrix has loaded.
  void Apply(FloatVector& out, ThreadPool& pool);

  // They start from r_, and from z_, which is r_ preconditioned. `size` is the
  // product of the two.
  bool ConjugateGradients(double reduction, double size, FloatVector& y,
                          ThreadPool& pool);
  bool Bicgstab(double reduction, FloatVector& y, ThreadPool& pool);

  double Dot(const FloatVector& x, const FloatVector& y,
             const Rows& rows) const {
    return kernels_.float_dot(x.data() + rows.begin, y.data() + rows.begin,
                              rows.size());
  }
  // y = a * x + b * y.
  void Combine(double a, const FloatVector& x, double b, FloatVector& y,
               const Rows& rows) const {
    kernels_.float_combine(a, x.data() + rows.begin, b, y.data() + rows.begin,
                           rows.size());
  }

  const Kernels& kernels_ = BestKernels();
  FloatMatrix& matrix_;
  bool positive_symmetric_;
  FloatVector inverse_diagonal_;  // Zero in the weak rows.
  std::vector<uint32_t> weak_;
  Matrix<double> weak_inverse_;
  FloatVector weak_in_, weak_out_;
  FloatVector r_, z_, p_, q_, shadow_, t_;
  size_t limit_ = 0;
  size_t iterations_ = 0;
  bool converged_ = false;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_ITERATIVE_SOLVER_H_
