#include "lacuna/lifting/numeric/refinement_log.h"

#include "lacuna/blackbox/stored/matrix_fingerprint.h"

namespace lacuna::internal {
namespace {

Digest LogKey(const LiftingTask& task, const std::vector<mpz_class>& b,
              Checkpoint* checkpoint) {
  if (checkpoint == nullptr) return {};
  Fingerprint key = checkpoint->NewFingerprint();
  key.Add("numeric").Add(task.a).Add(b).Add(task.halved);
  for (const uint32_t j : task.wanted) key.Add(j);
  return key.value();
}

Digest StateKey(const Checkpoint& checkpoint, const Digest& key) {
  return checkpoint.NewFingerprint().Add(key).Add("state").value();
}

}  // namespace

RefinementLog::RefinementLog(const LiftingTask& task,
                             const std::vector<mpz_class>& b,
                             Checkpoint* checkpoint)
    : checkpoint_(checkpoint),
      key_(LogKey(task, b, checkpoint)),
      log_(checkpoint_, key_, /*narrow=*/false),
      record_(checkpoint_ == nullptr ? 0 : 1 + b.size()) {}

bool RefinementLog::Step(Approximation& approximation, ThreadPool& pool) {
  if (checkpoint_ == nullptr) return approximation.Step(pool);
  if (log_.Replay(absl::MakeSpan(record_)))
    return approximation.Replay(record_[0], absl::MakeSpan(record_).subspan(1),
                                pool);
  if (!approximation.Step(pool)) return false;
  record_[0] = approximation.shift();
  std::copy(approximation.digits().begin(), approximation.digits().end(),
            record_.begin() + 1);
  log_.Record(record_);
  return true;
}

void RefinementLog::SaveIfDue(const Approximation& approximation,
                              RealEntries& entries, size_t steps) {
  if (checkpoint_ == nullptr || !checkpoint_->IsDue()) return;
  std::string state;
  AppendInteger(steps, state);
  AppendInteger(approximation.precision(), state);
  for (const int64_t entry : approximation.residual())
    AppendInteger(entry, state);
  for (const mpz_class& value : entries.values()) AppendInteger(value, state);
  checkpoint_->Append(StateKey(*checkpoint_, key_), state);
  checkpoint_->Save();
}

bool RefinementLog::Restore(Approximation& approximation, RealEntries& entries,
                            size_t& steps) {
  const size_t count = checkpoint_ == nullptr
                           ? 0
                           : checkpoint_->Count(StateKey(*checkpoint_, key_));
  if (count == 0) return false;
  const std::string state =
      checkpoint_->Read(StateKey(*checkpoint_, key_), count - 1);
  std::string_view rest = state;
  steps = TakeInteger(rest).get_ui();
  const int64_t precision = TakeInteger(rest).get_si();
  std::vector<int64_t> residual(approximation.residual().size());
  for (int64_t& entry : residual) entry = TakeInteger(rest).get_si();
  approximation.Restore(precision, std::move(residual));
  for (mpz_class& value : entries.values()) value = TakeInteger(rest);
  checkpoint_->steps_replayed() += steps;
  return true;
}

}  // namespace lacuna::internal
