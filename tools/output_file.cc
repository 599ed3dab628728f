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
  if (!path) return absl::OkStatus();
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
  if (!path) {
    write(std::cout);
    return std::cout.flush() ? absl::OkStatus()
                             : CannotWrite("standard output", errno);
  }
  if (!IsReplaceable(*path)) return WriteTo(*path, *path, write);
  const PartialFile partial{absl::StrCat(*path, ".partial-", getpid())};
  absl::Status status = WriteTo(partial.path, *path, write);
  if (!status.ok()) return status;
  std::error_code error;
  const fs::file_status old = fs::status(*path, error);
  if (fs::exists(old)) fs::permissions(partial.path, old.permissions(), error);
  fs::rename(partial.path, *path, error);
  return error ? CannotWrite(*path, error.value()) : absl::OkStatus();
}

}  // namespace lacuna::tools
