#include "lacuna/lifting/checkpoint/journal.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <system_error>
#include <tuple>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/field/status_macros.h"
#include "lacuna/field/watch.h"
#include "lacuna/lifting/checkpoint/fingerprint.h"

namespace lacuna::internal {
namespace {

namespace fs = std::filesystem;

constexpr uint64_t kMagic = 0x0a0d616e7563616c;  // "lacuna\r\n".
constexpr uint64_t kVersion = 1;
constexpr size_t kPendingBytes = 1 << 20;

struct State {
  uint64_t Checksum() const {
    return Fingerprint().Add(magic).Add(version).Add(input).Add(length).value();
  }

  uint64_t magic, version, input, length, checksum;
};

struct Header {
  uint64_t Checksum(std::string_view record) const {
    return Fingerprint().Add(key).Add(record).value();
  }

  uint64_t key, bytes, checksum;
};

template <typename T>
std::string_view BytesOf(const T& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

absl::Status Failed(const fs::path& path, int error = errno) {
  return absl::DataLossError(
      absl::StrCat(path.string(), ": cannot use it for the checkpoint: ",
                   std::generic_category().message(error)));
}

absl::Status Refused(const fs::path& path, const std::string& cause) {
  return absl::InvalidArgumentError(absl::StrCat(
      path.string(), ": this checkpoint ", cause, "; it was left as it is"));
}

bool WriteAt(int file, std::string_view bytes, uint64_t offset) {
  while (!bytes.empty()) {
    const ssize_t written = pwrite(file, bytes.data(), bytes.size(), offset);
    if (written < 0 && errno == EINTR) continue;
    if (written <= 0) return false;
    bytes.remove_prefix(written);
    offset += written;
  }
  return true;
}

bool ReadAt(int file, void* to, size_t bytes, uint64_t offset) {
  for (size_t done = 0; done < bytes;) {
    const ssize_t got =
        pread(file, static_cast<char*>(to) + done, bytes - done, offset + done);
    if (got < 0 && errno == EINTR) continue;
    if (got <= 0) return false;
    done += got;
  }
  return true;
}

}  // namespace

absl::StatusOr<std::unique_ptr<Journal>> Journal::Open(
    const fs::path& directory, uint64_t input, double interval_seconds) {
  std::unique_ptr<Journal> journal(
      new Journal(directory, input, interval_seconds));
  LACUNA_RETURN_IF_ERROR(journal->Start());
  return journal;
}

Journal::Journal(fs::path directory, uint64_t input, double interval_seconds)
    : directory_(std::move(directory)),
      state_path_(directory_ / "lacuna.state"),
      records_path_(directory_ / "lacuna.records"),
      input_(input),
      interval_(interval_seconds) {}

Journal::~Journal() {
  const bool saved = !saving_.valid() || saving_.get().ok();
  // What was never saved is of no use to a later run, which drops it in any
  // case.
  if (saved && saved_length_) std::ignore = ftruncate(records_, *saved_length_);
  if (records_ >= 0) close(records_);
  if (lock_ >= 0) close(lock_);
}

absl::Status Journal::Start() {
  std::error_code error;
  fs::create_directories(directory_, error);
  if (error) return Failed(directory_, error.value());
  lock_ = open(directory_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (lock_ < 0) return Failed(directory_);
  if (flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    return Refused(directory_, "is in use by another run");
  // The state comes first, so records without one are no work of a killed run.
  if (!fs::exists(state_path_, error)) {
    if (fs::exists(records_path_, error))
      return Refused(state_path_, "is damaged: the file is missing");
    LACUNA_RETURN_IF_ERROR(WriteState(0));
  }
  LACUNA_ASSIGN_OR_RETURN(length_, ReadState());
  if (length_ > 0 && (fs::file_size(records_path_, error) < length_ || error))
    return Refused(records_path_,
                   "is damaged: the file is missing or cut short");
  records_ = open(records_path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (records_ < 0) return Failed(records_path_);
  LACUNA_RETURN_IF_ERROR(Scan(length_));
  saved_length_ = length_;
  return ftruncate(records_, length_) == 0 ? absl::OkStatus()
                                           : Failed(records_path_);
}

absl::StatusOr<uint64_t> Journal::ReadState() const {
  std::ifstream file(state_path_, std::ios::binary);
  if (!file) return Failed(state_path_);
  State state{};
  file.read(reinterpret_cast<char*>(&state), sizeof state);
  if (!file || state.magic != kMagic || state.checksum != state.Checksum())
    return Refused(state_path_, "is damaged, or not lacuna's");
  if (state.version != kVersion)
    return Refused(state_path_, absl::StrCat("has format ", state.version,
                                             ", from a later lacuna"));
  if (file.peek() != EOF)
    return Refused(state_path_, "is damaged: the file is too long");
  if (state.input != input_)
    return Refused(directory_, "belongs to another input");
  return state.length;
}

absl::Status Journal::Scan(uint64_t length) {
  std::string record;
  for (uint64_t offset = 0; offset < length;) {
    Report("resuming", 1.0 * offset / length);
    Header header{};
    const uint64_t start = offset + sizeof header;
    bool whole = start <= length &&
                 ReadAt(records_, &header, sizeof header, offset) &&
                 header.bytes <= length - start;
    if (whole) record.resize(header.bytes);
    whole = whole && ReadAt(records_, record.data(), record.size(), start) &&
            header.checksum == header.Checksum(record);
    if (!whole)
      return Refused(records_path_,
                     absl::StrCat("is damaged in the record at byte ", offset));
    index_[header.key].push_back({start, header.bytes});
    offset = start + header.bytes;
  }
  return absl::OkStatus();
}

absl::Status Journal::WriteState(uint64_t length) const {
  State state{kMagic, kVersion, input_, length, 0};
  state.checksum = state.Checksum();
  const fs::path fresh = directory_ / "lacuna.state.new";
  const int file =
      open(fresh.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (file < 0) return Failed(fresh);
  const bool written = WriteAt(file, BytesOf(state), 0) &&
                       fdatasync(file) == 0 &&
                       rename(fresh.c_str(), state_path_.c_str()) == 0;
  const int error = errno;
  close(file);
  return written ? absl::OkStatus() : Failed(fresh, error);
}

size_t Journal::Count(uint64_t key) const {
  const auto found = index_.find(key);
  return found == index_.end() ? 0 : found->second.size();
}

std::string Journal::Read(uint64_t key, size_t index) {
  const Place place = index_[key][index];
  std::string record(place.bytes, 0);
  if (!ReadAt(records_, record.data(), record.size(), place.offset))
    Fail(Failed(records_path_));

  return record;
}

void Journal::Append(uint64_t key, std::string_view record) {
  ++appended_[key];
  Header header{key, record.size(), 0};
  header.checksum = header.Checksum(record);
  pending_.append(BytesOf(header)).append(record);
  if (pending_.size() >= kPendingBytes) Flush();
}

void Journal::Flush() {
  if (!WriteAt(records_, pending_, length_)) Fail(Failed(records_path_));
  length_ += pending_.size();
  pending_.clear();
}

void Journal::Save() {
  Flush();
  if (saving_.valid()) {
    if (absl::Status status = saving_.get(); !status.ok())
      Fail(std::move(status));
  }
  saved_length_ = length_;
  last_save_ = Clock::now();
  saving_ = std::async(std::launch::async, [this, length = length_] {
    return fdatasync(records_) == 0 ? WriteState(length)
                                    : Failed(records_path_);
  });
}

}  // namespace lacuna::internal
