#include "lacuna/tools/cli/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <ext/stdio_filebuf.h>
#include <system_error>
#include <tuple>

#include "absl/strings/str_cat.h"
#include "lacuna/runtime/sync_folder.h"

// Inside this file, an int that a function returns is 0, or else errno.

namespace lacuna::tools {
namespace {

namespace fs = std::filesystem;
using internal::FolderOf;
using Writer = absl::FunctionRef<void(std::ostream&)>;

constexpr off_t kBufferBytes = 1 << 16;

absl::Status AsStatus(const OutputTarget& target, int error) {
  if (error == 0) return absl::OkStatus();
  return absl::DataLossError(absl::StrCat(
      target.name.empty() ? "''" : target.name,
      ": cannot write it: ", std::generic_category().message(error)));
}

int ErrorUnless(bool ok) {
  if (ok) return 0;
  return errno != 0 ? errno : EIO;
}

struct Descriptor {
  explicit Descriptor(int opened = -1) : number(opened) {}
  Descriptor(const Descriptor&) = delete;
  ~Descriptor() {
    if (number >= 0) close(number);
  }

  int number;
};

// If it is `to_be_synced`, it sends the text on to the disk as it comes, so
// that little is left to wait for at the end.
class FileBuffer : public __gnu_cxx::stdio_filebuf<char> {
 public:
  FileBuffer(int descriptor, bool to_be_synced)
      : stdio_filebuf(dup(descriptor), std::ios::out, kBufferBytes),
        to_be_synced_(to_be_synced) {}

 protected:
  std::streamsize xsputn(const char* text, std::streamsize count) override {
    constexpr off_t kChunkBytes = 1 << 20, kCachedBytes = 64 << 20;
    const std::streamsize written = stdio_filebuf::xsputn(text, count);
    bytes_ += written;
    const off_t ready = (bytes_ - kBufferBytes) / kChunkBytes * kChunkBytes;
    if (to_be_synced_ && written == count && ready > sent_) {
      sync_file_range(fd(), sent_, ready - sent_, SYNC_FILE_RANGE_WRITE);
      // Pages that are used again cost less than fresh ones, and leave the
      // cache to others.
      if (sent_ > kCachedBytes)
        posix_fadvise(fd(), sent_ - kCachedBytes, ready - sent_,
                      POSIX_FADV_DONTNEED);
      sent_ = ready;
    }
    return written;
  }

 private:
  const bool to_be_synced_;
  off_t bytes_ = 0;
  off_t sent_ = 0;
};

int WriteTo(int descriptor, Writer write, bool to_be_synced = false) {
  FileBuffer buffer(descriptor, to_be_synced);
  if (!buffer.is_open()) return errno;
  std::ostream out(&buffer);
  write(out);
  return ErrorUnless(out.flush() && buffer.close() != nullptr);
}

int WriteAndSync(int descriptor, Writer write) {
  if (const int error = WriteTo(descriptor, write, /*to_be_synced=*/true))
    return error;
  return ErrorUnless(fsync(descriptor) == 0 || errno == EINVAL);
}

// What is being written, for signal handlers.
struct PartialFile;
std::atomic<const PartialFile*> partial_file = nullptr;
std::atomic<int> partial_in_place = -1;

// A new file beside the target, which is removed unless it is renamed first.
// Its name is short and counts from its folder, so that any target has one.
struct PartialFile {
  explicit PartialFile(const fs::path& target)
      : folder(
            open(FolderOf(target).c_str(), O_PATH | O_DIRECTORY | O_CLOEXEC)),
        error(folder.number < 0 ? errno : EEXIST) {
    for (int attempt = 0; error == EEXIST; ++attempt) {
      name = absl::StrCat(".lacuna-partial-", getpid(), "-", attempt);
      file.number = openat(folder.number, name.c_str(),
                           O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      error = ErrorUnless(file.number >= 0);
    }
    if (error == 0) partial_file = this;
  }
  ~PartialFile() { RemovePartialOutput(); }

  const Descriptor folder;
  int error;
  std::string name;
  Descriptor file;
};

int WriteInPlace(const fs::path& path, Writer write) {
  // Without O_CREAT, which a sticky folder refuses for another's file.
  const Descriptor file(open(path.c_str(), O_WRONLY | O_TRUNC | O_CLOEXEC));
  if (file.number < 0) return errno;
  partial_in_place = file.number;
  const int error = WriteAndSync(file.number, write);
  if (error == 0) partial_in_place = -1;
  RemovePartialOutput();
  return error;
}

// The file may be writable all the same: in a read-only folder, as another's in
// a sticky one, or as a mount point.
bool ForbidsReplacing(int error) {
  return error == EACCES || error == EPERM || error == EROFS || error == EBUSY;
}

// `old` is null if there is no such file yet.
int Replace(const fs::path& path, const struct stat* old, Writer write) {
  const PartialFile partial(path);
  if (old != nullptr && ForbidsReplacing(partial.error))
    return WriteInPlace(path, write);
  if (partial.error != 0) return partial.error;
  const int file = partial.file.number;
  if (old != nullptr) {  // As far as this user and this file system may.
    std::ignore = fchown(file, geteuid() == 0 ? old->st_uid : -1, old->st_gid);
    std::ignore = fchmod(file, old->st_mode & ACCESSPERMS);
  }
  if (const int error = WriteAndSync(file, write)) return error;
  if (renameat(partial.folder.number, partial.name.c_str(),
               partial.folder.number, path.filename().c_str()) == 0)
    return internal::SyncFolder(FolderOf(path));
  if (old == nullptr || !ForbidsReplacing(errno)) return errno;
  lseek(file, 0, SEEK_SET);
  __gnu_cxx::stdio_filebuf<char> whole(dup(file), std::ios::in, kBufferBytes);
  if (!whole.is_open()) return errno;
  return WriteInPlace(path, [&](std::ostream& out) {
    if (whole.sgetc() != EOF) out << &whole;
    if (whole.sgetc() != EOF) out.setstate(std::ios::badbit);
  });
}

int Write(const OutputTarget& target, Writer write) {
  if (target.descriptor) return WriteTo(*target.descriptor, write);
  struct stat old = {};
  const bool exists = stat(target.path.c_str(), &old) == 0;
  if (!target.appends && (!exists || S_ISREG(old.st_mode)))
    return Replace(target.path, exists ? &old : nullptr, write);
  // Renaming over a device or a pipe would destroy it.
  const Descriptor file(
      open(target.path.c_str(),
           O_WRONLY | O_CLOEXEC | (target.appends ? O_APPEND : 0)));
  return file.number < 0 ? errno : WriteTo(file.number, write);
}

int Probe(const OutputTarget& target) {
  if (target.descriptor) {
    const int flags = fcntl(*target.descriptor, F_GETFL);
    return flags < 0 || (flags & O_ACCMODE) == O_RDONLY ? EBADF : 0;
  }
  const char* const path = target.path.c_str();
  struct stat old = {};
  if (stat(path, &old) != 0) {
    if (errno != ENOENT || !target.path.has_filename()) return errno;
    return PartialFile(target.path).error;
  }
  // Opening a pipe would wait for its reader, and then end what that reads.
  if (S_ISFIFO(old.st_mode) || S_ISCHR(old.st_mode))
    return ErrorUnless(access(path, W_OK) == 0);
  const Descriptor file(open(path, O_WRONLY | O_CLOEXEC));
  return ErrorUnless(file.number >= 0);
}

}  // namespace

void RemovePartialOutput() {
  if (const PartialFile* partial = partial_file.exchange(nullptr))
    unlinkat(partial->folder.number, partial->name.c_str(), 0);
  if (const int file = partial_in_place.exchange(-1); file >= 0)
    std::ignore = ftruncate(file, 0);
}

absl::Status CheckWritable(const OutputTarget& target) {
  return AsStatus(target, Probe(target));
}

absl::Status WriteOutput(const std::optional<std::string>& path, Writer write) {
  const OutputTarget target(path);
  return AsStatus(target, Write(target, write));
}

}  // namespace lacuna::tools
