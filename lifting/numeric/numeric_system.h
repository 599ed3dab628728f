#ifndef LACUNA_LIFTING_NUMERIC_NUMERIC_SYSTEM_H_
#define LACUNA_LIFTING_NUMERIC_NUMERIC_SYSTEM_H_

#include <memory>
#include <optional>

#include "lacuna/lifting/numeric/dominance.h"

namespace lacuna::internal {

// A matrix made ready for refinement: its floating-point solver, and what could
// be proved of it. The matrix must outlive this object.
class NumericSystem {
 public:
  // With the solver that is quickest for `bits` bits of solution, and fits in
  // `bytes`. Null if the entries are too large, or no solver works.
  static std::unique_ptr<NumericSystem> WithBestSolver(const IntegerMatrix& a,
                                                       double bits,
                                                       double bytes,
                                                       ThreadPool& pool);

  // Null unless dominance is proved, and iteration gains a bit in less than
  // that time. Finding out takes a few dozen products at most.
  static std::unique_ptr<NumericSystem> IfIterationBeats(const IntegerMatrix& a,
                                                         double bit_nanoseconds,
                                                         ThreadPool& pool);

  NumericSystem(const IntegerMatrix& a, RowSizes rows);

  const RowSizes& rows() const { return rows_; }
  FloatMatrix& matrix() { return matrix_; }
  FloatSolver& solver() { return *solver_; }
  const std::optional<Dominance>& dominance() const { return dominance_; }
  // A bound on log2 |det|, if the matrix is proved positive definite.
  std::optional<double> DefiniteDeterminantBits() const;

  // The most bits that a step should try to gain.
  int step_bits() const { return step_bits_; }
  double bit_nanoseconds() const;
  double bytes() const;

 private:
  // Takes the iterative solver if it gains a bit in less than that time.
  bool TryIteration(double bit_nanoseconds, size_t most_iterations,
                    ThreadPool& pool);

  const IntegerMatrix& a_;
  RowSizes rows_;
  bool symmetric_;
  FloatMatrix matrix_;
  std::unique_ptr<FloatSolver> solver_;
  std::optional<Dominance> dominance_;
  int step_bits_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_NUMERIC_SYSTEM_H_
