#ifndef LACUNA_LIFTING_PADIC_PADIC_STEPS_H_
#define LACUNA_LIFTING_PADIC_PADIC_STEPS_H_

#include <cstddef>
#include <cstdint>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/field/matrix.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/lifting/padic/residual.h"
#include "lacuna/runtime/checkpoint/step_log.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// The balanced p-adic digits of a solution, one after another.
class PadicSteps {
 public:
  PadicSteps(const LiftingTask& task, InnerSolver& inner, ThreadPool& pool);

  // Returns false if the inner solver's answer is wrong.
  bool Next();

  // Of the last step, a right-hand side a row.
  MatrixView<const int64_t> digits() const { return digits_.view(); }
  const Residual& residual() const { return residual_; }
  // The rough time of a step on the pool's threads.
  double nanoseconds() const;

 private:
  bool SolveForDigits();

  const LiftingTask& task_;
  InnerSolver& inner_;
  ThreadPool& pool_;
  Residual residual_;
  Matrix<uint64_t> y_;
  Matrix<int64_t> digits_;
  StepLog log_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_PADIC_STEPS_H_
