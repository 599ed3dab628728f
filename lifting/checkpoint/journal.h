#ifndef LACUNA_LIFTING_CHECKPOINT_JOURNAL_H_
#define LACUNA_LIFTING_CHECKPOINT_JOURNAL_H_

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <future>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "absl/status/statusor.h"

namespace lacuna::internal {

// A checkpoint directory: lists of records by key, which only ever grow.
// docs/long-runs.md gives the format.
//
// A failed read or write ends the enclosing Watch::Run with DataLoss.
class Journal {
 public:
  // Creates it if it is not there. `input` ties it to one computation.
  // Fails: InvalidArgument, with nothing changed, if it is damaged, belongs to
  // another input, or is in use. DataLoss if it cannot be written.
  static absl::StatusOr<std::unique_ptr<Journal>> Open(
      const std::filesystem::path& directory, uint64_t input,
      double interval_seconds);

  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  double interval_seconds() const { return interval_.count(); }

  // These two see only what an earlier run saved.
  size_t Count(uint64_t key) const;
  std::string Read(uint64_t key, size_t index);

  // A tally for statistics.
  size_t& steps_replayed() { return steps_replayed_; }

  // With those that this run added.
  size_t Total(uint64_t key) { return Count(key) + appended_[key]; }
  void Append(uint64_t key, std::string_view record);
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

  Journal(std::filesystem::path directory, uint64_t input,
          double interval_seconds);

  absl::Status Start();
  absl::StatusOr<uint64_t> ReadState() const;
  absl::Status Scan(uint64_t length);
  absl::Status WriteState(uint64_t length) const;
  void Flush();

  const std::filesystem::path directory_;
  const std::filesystem::path state_path_;
  const std::filesystem::path records_path_;
  const uint64_t input_;
  const std::chrono::duration<double> interval_;
  int lock_ = -1;
  int records_ = -1;
  std::unordered_map<uint64_t, std::vector<Place>> index_;
  std::unordered_map<uint64_t, size_t> appended_;
  size_t steps_replayed_ = 0;
  std::string pending_;
  uint64_t length_ = 0;  // Written, if not yet saved.
  std::optional<uint64_t>
      saved_length_;  // Unset until the directory is accepted.
  Clock::time_point last_save_ = Clock::now();
  std::future<absl::Status> saving_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_CHECKPOINT_JOURNAL_H_
