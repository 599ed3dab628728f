#ifndef LACUNA_RUNTIME_CHECKPOINT_CHECKPOINT_H_
#define LACUNA_RUNTIME_CHECKPOINT_CHECKPOINT_H_

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <future>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "lacuna/runtime/checkpoint/fingerprint.h"
#include "lacuna/runtime/progress_meter.h"

namespace lacuna::internal {

// A checkpoint directory: lists of records by key, which only ever grow.
// docs/long-runs.md gives the format.
//
// A failed read or write ends the public call with DataLoss.
class Checkpoint {
 public:
  // Creates it if it is not there. `describe` adds the input to a fingerprint,
  // which ties the checkpoint to one computation. An old one keeps its format.
  // Fails: InvalidArgument, with nothing changed, if it is damaged, belongs to
  // another input, or is in use. DataLoss if it cannot be written.
  static absl::StatusOr<std::unique_ptr<Checkpoint>> Open(
      const std::filesystem::path& directory,
      absl::FunctionRef<void(Fingerprint&)> describe, double interval_seconds,
      ProgressMeter& progress);

  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;
  ~Checkpoint();

  double interval_seconds() const { return interval_.count(); }

  CheckpointFormat format() const { return format_; }

  // For a key.
  Fingerprint NewFingerprint() const { return Fingerprint(format_); }

  // Whether an earlier run has left work or a seed here.
  bool is_resumed() const { return seed_.has_value(); }
  // That run's seed.
  std::optional<uint64_t> seed() const { return seed_; }
  // Saves this run's. It must come before any other record.
  void KeepSeed(uint64_t seed);

  // For saved work that proves not to fit the input. Takes back what this run
  // added, and returns what Open does for another input's checkpoint.
  absl::Status Refuse();

  // These two see only what an earlier run saved.
  size_t Count(const Digest& key) const;
  std::string Read(const Digest& key, size_t index);

  // A tally for statistics.
  size_t& steps_replayed() { return steps_replayed_; }

  // With those that this run added.
  size_t Total(const Digest& key) { return Count(key) + appended_[key]; }
  void Append(const Digest& key, std::string_view record);
  bool IsDue() const { return Clock::now() - last_save_ >= interval_; }
  // Makes all records so far last. The disk is waited for on another thread.
  void Save();
  void SaveIfDue() {
    if (IsDue()) Save();
  }

 private:
  using Clock = std::chrono::steady_clock;

  struct Place {
    uint64_t offset;
    uint64_t bytes;
  };

  struct State;

  Checkpoint(std::filesystem::path directory, double interval_seconds);

  absl::Status Start(absl::FunctionRef<void(Fingerprint&)> describe,
                     ProgressMeter& progress);
  absl::Status Lock();
  absl::StatusOr<State> ReadState() const;
  absl::Status ReadSeed();
  Digest SeedKey() const;
  // What stands before a record: its key, its length and its checksum.
  std::string Header(const Digest& key, std::string_view record) const;
  size_t DigestWords() const { return format_ == CheckpointFormat::k1 ? 1 : 2; }
  absl::Status Scan(uint64_t length, ProgressMeter& progress);
  absl::Status WriteState(uint64_t length) const;
  void Flush();

  const std::filesystem::path directory_;
  const std::filesystem::path state_path_;
  const std::filesystem::path records_path_;
  CheckpointFormat format_ = CheckpointFormat::k2;
  Digest input_ = {};
  std::optional<uint64_t> seed_;
  const std::chrono::duration<double> interval_;
  int lock_ = -1;
  int records_ = -1;
  std::map<Digest, std::vector<Place>> index_;
  std::map<Digest, size_t> appended_;
  size_t steps_replayed_ = 0;
  std::string pending_;
  uint64_t first_length_ = 0;  // As this run found it.
  uint64_t length_ = 0;        // Written, if not yet saved.
  std::optional<uint64_t>
      saved_length_;  // Unset until the directory is accepted.
  Clock::time_point last_save_ = Clock::now();
  std::future<absl::Status> saving_;
};

// A key made of these parts. They are not looked at if there is no checkpoint.
template <typename... Parts>
Digest KeyOf(const Checkpoint* checkpoint, const Parts&... parts) {
  if (checkpoint == nullptr) return {};
  Fingerprint key = checkpoint->NewFingerprint();
  (key.Add(parts), ...);
  return key.value();
}

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CHECKPOINT_CHECKPOINT_H_
