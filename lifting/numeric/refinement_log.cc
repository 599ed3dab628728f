#include "lacuna/lifting/numeric/refinement_log.h"

#include <algorithm>
#include <string>
#include <utility>

#include "lacuna/runtime/team.h"

namespace lacuna::internal {
namespace {

Digest LogKey(const LiftingTask& task, const std::vector<mpz_class>& b) {
  if (task.journal == nullptr) return {};
  Fingerprint key = task.journal->NewFingerprint();
  key.Add("numeric").Add(task.a).Add(b).Add(task.halved);
  for (const uint32_t j : task.wanted) key.Add(j);
  return key.value();
}

Digest StateKey(const Journal& journal, const Digest& key) {
  return journal.NewFingerprint().Add(key).Add("state").value();
}

}  // namespace

RefinementLog::RefinementLog(const LiftingTask& task,
                             const std::vector<mpz_class>& b)
    : journal_(task.journal),
      key_(LogKey(task, b)),
      log_(journal_, key_, /*narrow=*/false),
      record_(journal_ == nullptr ? 0 : 1 + b.size()) {}

bool RefinementLog::Step(Approximation& approximation, ThreadPool& pool) {
  if (journal_ == nullptr) return approximation.Step(pool);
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
  if (journal_ == nullptr || !journal_->IsDue()) return;
  std::string state;
  AppendInteger(steps, state);
  AppendInteger(approximation.precision(), state);
  for (const int64_t entry : approximation.residual())
    AppendInteger(entry, state);
  for (const mpz_class& value : entries.values()) AppendInteger(value, state);
  journal_->Append(StateKey(*journal_, key_), state);
  journal_->Save();
}

bool RefinementLog::Restore(Approximation& approximation, RealEntries& entries,
                            size_t& steps) {
  const size_t count =
      journal_ == nullptr ? 0 : journal_->Count(StateKey(*journal_, key_));
  if (count == 0) return false;
  const std::string state =
      journal_->Read(StateKey(*journal_, key_), count - 1);
  std::string_view rest = state;
  steps = TakeInteger(rest).get_ui();
  const int64_t precision = TakeInteger(rest).get_si();
  std::vector<int64_t> residual(approximation.residual().size());
  for (int64_t& entry : residual) entry = TakeInteger(rest).get_si();
  approximation.Restore(precision, std::move(residual));
  for (mpz_class& value : entries.values()) value = TakeInteger(rest);
  journal_->steps_replayed() += steps;
  return true;
}

}  // namespace lacuna::internal
