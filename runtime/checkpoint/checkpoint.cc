#include "lacuna/runtime/checkpoint/checkpoint.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "lacuna/runtime/call_options.h"
#include "lacuna/runtime/failure.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/runtime/sync_folder.h"

namespace lacuna::internal {
namespace {

namespace fs = std::filesystem;

constexpr uint64_t kMagic = 0x0a0d616e7563616c;  // "lacuna\r\n".
constexpr size_t kPendingBytes = 1 << 20;
constexpr char kForeign[] = "belongs to another input";

absl::Status NamingFile(absl::Status status) {
  status.SetPayload(kStatusNamesFile, {});
  return status;
}

absl::Status Failed(const fs::path& path, int error = errno) {
  return NamingFile(absl::DataLossError(
      absl::StrCat(path.string(), ": cannot use it for the checkpoint: ",
                   std::generic_category().message(error))));
}

absl::Status Refused(const fs::path& path, const std::string& cause) {
  return NamingFile(absl::InvalidArgumentError(absl::StrCat(
      path.string(), ": this checkpoint ", cause, "; it was left as it is")));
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

absl::Status Sync(const fs::path& folder) {
  const int error = SyncFolder(folder);
  return error == 0 ? absl::OkStatus() : Failed(folder, error);
}

absl::Status CreateFolders(const fs::path& path) {
  std::error_code error;
  if (fs::is_directory(path, error)) return absl::OkStatus();
  const fs::path parent = FolderOf(path);
  if (parent != path) LACUNA_RETURN_IF_ERROR(CreateFolders(parent));
  fs::create_directory(path, error);
  return error ? Failed(path, error.value()) : Sync(parent);
}

}  // namespace

// The same in every format, so that any release can tell a later one from
// damage.
struct Checkpoint::State {
  uint64_t Checksum() const {
    return Fingerprint(CheckpointFormat::k1)
        .Add(magic)
        .Add(version)
        .Add(input)
        .Add(length)
        .value()[0];
  }

  uint64_t magic, version, input, length, checksum;
};

absl::StatusOr<std::unique_ptr<Checkpoint>> Checkpoint::Open(
    const fs::path& directory, absl::FunctionRef<void(Fingerprint&)> describe,
    double interval_seconds, ProgressMeter& progress) {
  std::unique_ptr<Checkpoint> checkpoint(
      new Checkpoint(directory, interval_seconds));
  LACUNA_RETURN_IF_ERROR(checkpoint->Start(describe, progress));
  return checkpoint;
}

Checkpoint::Checkpoint(fs::path directory, double interval_seconds)
    : directory_(std::move(directory)),
      state_path_(directory_ / "lacuna.state"),
      records_path_(directory_ / "lacuna.records"),
      interval_(interval_seconds) {}

Checkpoint::~Checkpoint() {
  const bool saved = !saving_.valid() || saving_.get().ok();
  // What was never saved is of no use to a later run, which drops it in any
  // case.
  if (saved && saved_length_) std::ignore = ftruncate(records_, *saved_length_);
  if (records_ >= 0) close(records_);
  if (lock_ >= 0) close(lock_);
}

absl::Status Checkpoint::Lock() {
  LACUNA_RETURN_IF_ERROR(CreateFolders(directory_));
  lock_ = open(directory_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (lock_ < 0) return Failed(directory_);
  if (flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    return Refused(directory_, "is in use by another run");
  return absl::OkStatus();
}

absl::Status Checkpoint::Start(absl::FunctionRef<void(Fingerprint&)> describe,
                               ProgressMeter& progress) {
  LACUNA_RETURN_IF_ERROR(Lock());
  std::error_code error;
  std::optional<State> state;
  if (fs::exists(state_path_, error)) {
    LACUNA_ASSIGN_OR_RETURN(state, ReadState());
    format_ = static_cast<CheckpointFormat>(state->version);
    first_length_ = length_ = state->length;
  } else if (fs::exists(records_path_, error)) {
    // The state comes first, so these are no work of a killed run.
    return Refused(state_path_, "is damaged: the file is missing");
  }
  Fingerprint input(format_);
  describe(input);
  input_ = input.value();
  if (!state) LACUNA_RETURN_IF_ERROR(WriteState(0));
  if (state && state->input != input_[0]) return Refused(directory_, kForeign);
  if (length_ > 0 && (fs::file_size(records_path_, error) < length_ || error))
    return Refused(records_path_,
                   "is damaged: the file is missing or cut short");
  records_ = open(records_path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (records_ < 0) return Failed(records_path_);
  // No state may count on records whose file could still vanish.
  if (length_ == 0) LACUNA_RETURN_IF_ERROR(Sync(directory_));
  LACUNA_RETURN_IF_ERROR(Scan(length_, progress));
  LACUNA_RETURN_IF_ERROR(ReadSeed());
  saved_length_ = length_;
  return ftruncate(records_, length_) == 0 ? absl::OkStatus()
                                           : Failed(records_path_);
}

auto Checkpoint::ReadState() const -> absl::StatusOr<State> {
  std::ifstream file(state_path_, std::ios::binary);
  if (!file) return Failed(state_path_);
  State state{};
  file.read(reinterpret_cast<char*>(&state), sizeof state);
  if (!file || state.magic != kMagic || state.checksum != state.Checksum())
    return Refused(state_path_, "is damaged, or not lacuna's");
  const auto format = static_cast<CheckpointFormat>(state.version);
  if (format != CheckpointFormat::k1 && format != CheckpointFormat::k2)
    return Refused(state_path_, absl::StrCat("has format ", state.version,
                                             ", from a later lacuna"));
  if (file.peek() != EOF)
    return Refused(state_path_, "is damaged: the file is too long");
  return state;
}

Digest Checkpoint::SeedKey() const {
  return NewFingerprint().Add("seed").Add(input_).value();
}

absl::Status Checkpoint::ReadSeed() {
  if (length_ == 0) return absl::OkStatus();
  const auto found = index_.find(SeedKey());
  seed_ = 0;  // The default of the release that wrote format 1.
  if (found != index_.end()) {
    return ReadAt(records_, &*seed_, sizeof *seed_, found->second.back().offset)
               ? absl::OkStatus()
               : Failed(records_path_);
  }
  // The state has only half of the input's fingerprint, but this key has all.
  return format_ == CheckpointFormat::k1 ? absl::OkStatus()
                                         : Refused(directory_, kForeign);
}

void Checkpoint::KeepSeed(uint64_t seed) {
  if (seed == seed_) return;
  Append(SeedKey(), BytesOf(&seed));
  Save();
}

absl::Status Checkpoint::Refuse() {
  if (saving_.valid()) saving_.get().IgnoreError();
  pending_.clear();
  LACUNA_RETURN_IF_ERROR(WriteState(first_length_));
  saved_length_ = length_ = first_length_;
  return Refused(directory_, kForeign);
}

std::string Checkpoint::Header(const Digest& key,
                               std::string_view record) const {
  const size_t digest_bytes = DigestWords() * sizeof key[0];
  const Digest checksum = NewFingerprint().Add(key).Add(record).value();
  const uint64_t length = record.size();
  return std::string(BytesOf(&key).substr(0, digest_bytes))
      .append(BytesOf(&length))
      .append(BytesOf(&checksum).substr(0, digest_bytes));
}

absl::Status Checkpoint::Scan(uint64_t length, ProgressMeter& progress) {
  Stage stage(progress, "resuming", 0.05);
  std::vector<uint64_t> header(2 * DigestWords() + 1);
  const std::string_view header_bytes(reinterpret_cast<char*>(header.data()),
                                      header.size() * sizeof header[0]);
  std::string record;
  for (uint64_t offset = 0; offset < length;) {
    stage.Report(offset, length);
    const uint64_t start = offset + header_bytes.size();
    bool whole = start <= length &&
                 ReadAt(records_, header.data(), header_bytes.size(), offset) &&
                 header[DigestWords()] <= length - start;
    if (whole) record.resize(header[DigestWords()]);
    Digest key = {};
    std::copy_n(header.begin(), DigestWords(), key.begin());
    whole = whole && ReadAt(records_, record.data(), record.size(), start) &&
            header_bytes == Header(key, record);
    if (!whole)
      return Refused(records_path_,
                     absl::StrCat("is damaged in the record at byte ", offset));
    index_[key].push_back({start, record.size()});
    offset = start + record.size();
  }
  return absl::OkStatus();
}

absl::Status Checkpoint::WriteState(uint64_t length) const {
  State state{kMagic, static_cast<uint64_t>(format_), input_[0], length, 0};
  state.checksum = state.Checksum();
  const fs::path fresh = directory_ / "lacuna.state.new";
  const int file =
      open(fresh.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (file < 0) return Failed(fresh);
  const bool written = WriteAt(file, BytesOf(&state), 0) &&
                       fdatasync(file) == 0 &&
                       rename(fresh.c_str(), state_path_.c_str()) == 0;
  const int error = errno;
  close(file);
  return written ? Sync(directory_) : Failed(fresh, error);
}

size_t Checkpoint::Count(const Digest& key) const {
  const auto found = index_.find(key);
  return found == index_.end() ? 0 : found->second.size();
}

std::string Checkpoint::Read(const Digest& key, size_t index) {
  const Place place = index_[key][index];
  std::string record(place.bytes, 0);
  if (!ReadAt(records_, record.data(), record.size(), place.offset))
    Fail(Failed(records_path_));

  return record;
}

void Checkpoint::Append(const Digest& key, std::string_view record) {
  ++appended_[key];
  pending_.append(Header(key, record)).append(record);
  if (pending_.size() >= kPendingBytes) Flush();
}

void Checkpoint::Flush() {
  if (!WriteAt(records_, pending_, length_)) Fail(Failed(records_path_));
  length_ += pending_.size();
  pending_.clear();
}

void Checkpoint::Save() {
  Flush();
  if (saving_.valid()) FailIfError(saving_.get());
  saved_length_ = length_;
  last_save_ = Clock::now();
  // Where no thread can start, the next call does the work.
  saving_ = std::async(
      std::launch::async | std::launch::deferred, [this, length = length_] {
        return fdatasync(records_) == 0 ? WriteState(length)
                                        : Failed(records_path_);
      });
}

}  // namespace lacuna::internal
