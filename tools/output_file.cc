#include "lacuna/tools/output_file.h"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <system_error>
#include <utility>

#include "absl/strings/str_cat.h"

namespace lacuna::tools {
namespace {

namespace fs = std::filesystem;

absl::Status CannotWrite(const std::string& name, int error) {
  return absl::DataLossError(absl::StrCat(
      name, ": cannot write it: ", std::generic_category().message(error)));
}

fs::path Directory(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

// Opening these anew would cut off what a redirection already holds.
std::ostream* StandardStream(const std::optional<std::string>& path) {
  if (!path || *path == "-" || *path == "/dev/stdout") return &std::cout;
  return *path == "/dev/stderr" ? &std::cerr : nullptr;
}

// With links followed, where that is possible.
fs::path Resolved(const std::string& path) {
  std::error_code error;
  fs::path resolved = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? fs::path(path) : resolved;
}

// Renaming over a device, a pipe or a link would destroy it.
bool IsReplaceable(const fs::path& path) {
  std::error_code ignored;
  const fs::file_status status = fs::symlink_status(path, ignored);
  return (!fs::exists(status) || fs::is_regular_file(status)) &&
         access(Directory(path).c_str(), W_OK) == 0;
}

// The file being written, for signal handlers.
std::atomic<const char*> partial_path = nullptr;

// A file that is removed unless it is renamed first.
struct PartialFile {
  explicit PartialFile(std::string name) : path(std::move(name)) {
    partial_path = path.c_str();
  }
  ~PartialFile() { RemovePartialOutput(); }

  const std::string path;
};

absl::Status WriteTo(const fs::path& path, const std::string& name,
                     absl::FunctionRef<void(std::ostream&)> write) {
  std::ofstream file(path, std::ios::binary);
  if (file) write(file);
  if (file) file.close();
  return file ? absl::OkStatus() : CannotWrite(name, errno);
}

}  // namespace

void RemovePartialOutput() {
  if (const char* path = partial_path.exchange(nullptr)) unlink(path);
}

absl::Status CheckWritable(const std::optional<std::string>& path) {
  if (StandardStream(path) != nullptr) return absl::OkStatus();
  std::error_code ignored;
  if (path->empty()) return CannotWrite("''", ENOENT);
  if (fs::is_directory(*path, ignored)) return CannotWrite(*path, EISDIR);
  const fs::path checked =
      fs::exists(*path, ignored) ? fs::path(*path) : Directory(*path);
  if (access(checked.c_str(), W_OK) != 0) return CannotWrite(*path, errno);
  return absl::OkStatus();
}

absl::Status WriteOutput(const std::optional<std::string>& path,
                         absl::FunctionRef<void(std::ostream&)> write) {
  if (std::ostream* stream = StandardStream(path)) {
    write(*stream);
    return stream->flush()
               ? absl::OkStatus()
               : CannotWrite(path.value_or("standard output"), errno);
  }
  const fs::path target = Resolved(*path);
  if (!IsReplaceable(target)) return WriteTo(*path, *path, write);
  const PartialFile partial{
      absl::StrCat(target.string(), ".partial-", getpid())};
  absl::Status status = WriteTo(partial.path, *path, write);
  if (!status.ok()) return status;
  std::error_code error;
  const fs::file_status old = fs::status(target, error);
  if (fs::exists(old)) fs::permissions(partial.path, old.permissions(), error);
  fs::rename(partial.path, target, error);
  return error ? CannotWrite(*path, error.value()) : absl::OkStatus();
}

bool WouldOverwrite(const std::string& output, const std::string& other) {
  return StandardStream(output) == nullptr &&
         Resolved(output) == Resolved(other) && IsReplaceable(Resolved(output));
}

}  // namespace lacuna::tools
