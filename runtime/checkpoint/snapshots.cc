#include "lacuna/runtime/checkpoint/snapshots.h"

#include <algorithm>

#include "lacuna/runtime/failure.h"

namespace lacuna::internal {

void Archive::Part(mpz_class& value) {
  int64_t signed_limbs =
      sgn(value) * static_cast<int64_t>(mpz_size(value.get_mpz_t()));
  Part(signed_limbs);
  const size_t limbs = std::abs(signed_limbs);
  Array(mpz_limbs_modify(value.get_mpz_t(), std::max<size_t>(limbs, 1)), limbs);
  mpz_limbs_finish(value.get_mpz_t(), signed_limbs);
}

// Format 1's hash is too weak for states that nothing checks afterwards.
Snapshots::Snapshots(Checkpoint* checkpoint, const Digest& key)
    : checkpoint_(checkpoint != nullptr &&
                          checkpoint->format() != CheckpointFormat::k1
                      ? checkpoint
                      : nullptr),
      pieces_(KeyOf(checkpoint_, "pieces", key)),
      starts_(KeyOf(checkpoint_, "starts", key)) {
  if (checkpoint_ == nullptr) return;
  start_ = Clock::now();
  due_ =
      start_ + std::chrono::duration<double>(checkpoint_->interval_seconds());
}

bool Snapshots::Restore(State state) {
  const size_t states =
      checkpoint_ != nullptr ? checkpoint_->Count(starts_) : 0;
  if (states == 0) return false;
  uint64_t next = 0;
  checkpoint_->Read(starts_, states - 1)
      .copy(reinterpret_cast<char*>(&next), sizeof next);
  std::string piece;
  size_t used = 0;
  const auto read = [&](char* bytes, size_t count) {
    for (size_t done = 0; done < count;) {
      if (used == piece.size()) {
        if (next >= checkpoint_->Count(pieces_)) Fail(checkpoint_->Refuse());
        piece = checkpoint_->Read(pieces_, next++);
        used = 0;
      }
      const size_t copied = piece.copy(bytes + done, count - done, used);
      done += copied;
      used += copied;
    }
  };
  Archive archive(read, /*reading=*/true);
  state(archive);
  ++checkpoint_->steps_replayed();
  return true;
}

bool Snapshots::IsResultDue() const {
  return checkpoint_ != nullptr &&
         std::chrono::duration<double>(Clock::now() - start_).count() >=
             checkpoint_->interval_seconds() / 2;
}

void Snapshots::Save(State state) {
  constexpr size_t kPieceBytes = 1 << 20;
  // So saving takes at most a twentieth of the time.
  constexpr double kWorkPerSave = 20;
  if (checkpoint_ == nullptr) return;
  const Clock::time_point begun = Clock::now();
  const uint64_t first = checkpoint_->Total(pieces_);
  std::string piece;
  const auto write = [&](char* bytes, size_t count) {
    for (size_t done = 0; done < count;) {
      const size_t taken = std::min(count - done, kPieceBytes - piece.size());
      piece.append(bytes + done, taken);
      done += taken;
      if (piece.size() < kPieceBytes) continue;
      checkpoint_->Append(pieces_, piece);
      piece.clear();
    }
  };
  Archive archive(write, /*reading=*/false);
  state(archive);
  checkpoint_->Append(pieces_, piece);
  checkpoint_->Append(starts_, BytesOf(&first));
  checkpoint_->Save();
  const std::chrono::duration<double> interval(checkpoint_->interval_seconds()),
      taken = Clock::now() - begun;
  due_ = Clock::now() + std::max(interval, kWorkPerSave * taken);
}

}  // namespace lacuna::internal
