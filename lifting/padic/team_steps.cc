#include "lacuna/lifting/padic/team_steps.h"

#include "lacuna/blackbox/stored/matrix_fingerprint.h"
#include "lacuna/field/dense/team_sum.h"
#include "lacuna/lifting/padic/padic_steps.h"

namespace lacuna::internal {
namespace {

Digest LogKey(const LiftingTask& task, uint64_t prime,
              const Checkpoint& checkpoint) {
  Fingerprint key = checkpoint.NewFingerprint();
  key.Add("p-adic share").Add(prime).Add(task.a);
  for (const auto& column : task.b) key.Add(column);
  return key.value();
}

// For the solves of one lifting, in their order.
class LoggedSolver : public InnerSolver {
 public:
  LoggedSolver(const LiftingTask& task, InnerSolver& inner, Context& context)
      : inner_(inner),
        team_(context.team),
        log_(context.checkpoint,
             LogKey(task, inner.field().modulus(), *context.checkpoint),
             /*narrow=*/true),
        first_(team_.ShareStart(task.a.cols, team_.rank())),
        share_(task.b.size(),
               team_.ShareStart(task.a.cols, team_.rank() + 1) - first_) {}

  const PrimeField& field() const override { return inner_.field(); }
  double nanoseconds() const override { return inner_.nanoseconds(); }

  void Solve(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
             ThreadPool& pool) override {
    const absl::Span<int64_t> all(share_.row(0), share_.rows() * share_.cols());
    const bool saved = log_.Replay(all);
    replaying_ = replaying_ && HoldsForAll(team_, saved);
    if (replaying_) {
      for (size_t c = 0; c < y.rows; ++c) {
        std::fill_n(y.row(c), y.cols, 0);
        std::copy_n(share_.row(c), share_.cols(), y.row(c) + first_);
      }
      return SumOverTeam(field(), y, team_);
    }
    inner_.Solve(r, y, pool);
    if (saved) return;
    for (size_t c = 0; c < y.rows; ++c)
      std::copy_n(y.row(c) + first_, share_.cols(), share_.row(c));
    log_.Record(all);
  }

 private:
  InnerSolver& inner_;
  Team& team_;
  StepLog log_;
  const size_t first_;
  Matrix<int64_t> share_;
  bool replaying_ = true;
};

class LoggedSteps : public PadicStepper {
 public:
  LoggedSteps(const LiftingTask& task, InnerSolver& inner, Context& context)
      : inner_(task, inner, context),
        steps_(task, inner_, context.pool, nullptr) {}

  bool Next() override { return steps_.Next(); }
  MatrixView<const int64_t> digits() const override { return steps_.digits(); }
  MatrixView<const int64_t> residual() const override {
    return steps_.residual();
  }
  double nanoseconds() const override { return steps_.nanoseconds(); }

 private:
  LoggedSolver inner_;
  PadicSteps steps_;
};

}  // namespace

std::unique_ptr<PadicStepper> TeamSteps(const LiftingTask& task,
                                        InnerSolver& inner, Context& context) {
  if (context.checkpoint != nullptr)
    return std::make_unique<LoggedSteps>(task, inner, context);
  return std::make_unique<PadicSteps>(task, inner, context.pool, nullptr);
}

}  // namespace lacuna::internal
