#include "lacuna/lifting/padic/padic_steps.h"

#include <atomic>

#include "lacuna/blackbox/stored/matrix_fingerprint.h"
#include "lacuna/field/kernels/costs.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

Digest LogKey(const LiftingTask& task, uint64_t prime,
              const Checkpoint* checkpoint) {
  if (checkpoint == nullptr) return {};
  Fingerprint key = checkpoint->NewFingerprint();
  AddTo(key.Add("p-adic").Add(prime), task.a, task.denominators);
  for (const auto& column : task.b) key.Add(column);
  return key.value();
}

}  // namespace

PadicSteps::PadicSteps(const LiftingTask& task, InnerSolver& inner,
                       ThreadPool& pool, Checkpoint* checkpoint)
    : task_(task),
      checkpoint_(checkpoint),
      inner_(inner),
      pool_(pool),
      residual_(task.a, task.b, inner.field(), pool, task.denominators),
      y_(task.b.size(), task.a.cols),
      digits_(task.b.size(), task.a.cols),
      log_(checkpoint, LogKey(task, inner.field().modulus(), checkpoint),
           inner.field().is_narrow()) {}

bool PadicSteps::Next() {
  const absl::Span<int64_t> all(digits_.row(0),
                                digits_.rows() * digits_.cols());
  if (!log_.Replay(all)) {
    if (!SolveForDigits()) return false;
    log_.Record(all);
    return residual_.Advance(digits_.view(), pool_);
  }
  const auto half = static_cast<int64_t>(inner_.field().modulus() / 2);
  if (std::any_of(
          all.begin(), all.end(),
          [&](int64_t digit) { return digit > half || digit < -half; }) ||
      !residual_.Advance(digits_.view(), pool_))
    Fail(checkpoint_->Refuse());
  return true;
}

bool PadicSteps::SolveForDigits() {
  inner_.Solve(residual_.residues(), y_.view(), pool_);
  std::atomic<bool> all_in_range = true;
  const size_t count = y_.rows() * y_.cols();
  pool_.ForRanges(count, kCopyNanoseconds * count, [&](size_t k, size_t end) {
    const PrimeField field = inner_.field();
    const uint64_t* y = y_.row(0);
    int64_t* digits = digits_.row(0);
    bool in_range = true;
    for (; k < end; ++k) {
      in_range &= y[k] < field.modulus();
      digits[k] = field.Balanced(y[k]);
    }
    if (!in_range) all_in_range = false;
  });
  return all_in_range;
}

double PadicSteps::nanoseconds() const {
  const double step = inner_.nanoseconds() +
                      Residual::Nanoseconds(task_.a, task_.bounds.row_sum_bits,
                                            inner_.field().is_narrow());
  return step * task_.b.size() / std::sqrt(pool_.ThreadsFor(step)) + 100;
}

}  // namespace lacuna::internal
