#include "lacuna/tools/cli/output_target.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <tuple>

#include "absl/strings/numbers.h"
#include "lacuna/runtime/sync_folder.h"

namespace lacuna::tools {
namespace {

namespace fs = std::filesystem;
using internal::FolderOf;

// A device and an inode: of a file, or else of the folder in which the name
// will appear.
using Identity = std::tuple<dev_t, ino_t, std::string>;

// Nothing for a terminal or a pipe, which hold nothing that could be lost.
std::optional<Identity> IdentityOf(std::optional<int> descriptor,
                                   const fs::path& path) {
  struct stat found = {};
  if ((descriptor ? fstat(*descriptor, &found) : stat(path.c_str(), &found)) ==
      0) {
    if (!S_ISREG(found.st_mode) && !S_ISBLK(found.st_mode)) return std::nullopt;
    return Identity{found.st_dev, found.st_ino, ""};
  }
  if (descriptor || stat(FolderOf(path).c_str(), &found) != 0)
    return std::nullopt;
  return Identity{found.st_dev, found.st_ino, path.filename()};
}

}  // namespace

OutputTarget::OutputTarget(const std::optional<std::string>& given)
    : name(given.value_or("-")), path(name) {
  if (name == "-") {
    name = "standard output";
    descriptor = STDOUT_FILENO;
    return;
  }
  constexpr int kMaxLinks = 40;  // As in Linux, which then reports the loop.
  for (int links = 0; links < kMaxLinks; ++links) {
    std::error_code error;
    const fs::path folder = fs::weakly_canonical(FolderOf(path), error);
    int number = 0;
    if (folder.string().starts_with("/proc/") && folder.filename() == "fd" &&
        absl::SimpleAtoi(path.filename().string(), &number)) {
      appends = folder != fs::weakly_canonical("/proc/self/fd", error);
      if (!appends) descriptor = number;
      return;
    }
    const fs::path next = fs::read_symlink(path, error);
    if (error) return;
    path = path.parent_path() / next;
  }
}

bool OutputTarget::WouldOverwriteInput(const std::string& other) const {
  if (descriptor && (fcntl(*descriptor, F_GETFL) & O_APPEND) != 0) return false;
  const auto own = IdentityOf(descriptor, path);
  return own && own == IdentityOf(other == "-" ? std::optional(STDIN_FILENO)
                                               : std::nullopt,
                                  other);
}

bool OutputTarget::ClashesWith(const OutputTarget& other) const {
  if ((descriptor || appends) && (other.descriptor || other.appends))
    return false;
  const auto own = IdentityOf(descriptor, path);
  return own && own == IdentityOf(other.descriptor, other.path);
}

}  // namespace lacuna::tools
