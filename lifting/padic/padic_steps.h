#ifndef LACUNA_LIFTING_PADIC_PADIC_STEPS_H_
#define LACUNA_LIFTING_PADIC_PADIC_STEPS_H_

#include <cstddef>
#include <cstdint>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/lifting/padic/padic_digits.h"
#include "lacuna/lifting/padic/residual.h"
#include "lacuna/runtime/checkpoint/step_log.h"

namespace lacuna::internal {

// The steps on a stored matrix.
class PadicSteps : public PadicStepper {
 public:
  // Digits are saved to the checkpoint, if there is one, and taken from there.
  PadicSteps(const LiftingTask& task, InnerSolver& inner, ThreadPool& pool,
             Checkpoint* checkpoint);

  bool Next() override;
  MatrixView<const int64_t> digits() const override { return digits_.view(); }
  MatrixView<const int64_t> residual() const override {
    return residual_.words();
  }
  double nanoseconds() const override;

 private:
  bool SolveForDigits();

  const LiftingTask task_;
  Checkpoint* checkpoint_;
  InnerSolver& inner_;
  ThreadPool& pool_;
  Residual residual_;
  Matrix<uint64_t> y_;
  Matrix<int64_t> digits_;
  StepLog log_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_PADIC_STEPS_H_
