#include "lacuna/runtime/sync_folder.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace lacuna::internal {

int SyncFolder(const std::filesystem::path& path) {
  const int folder = open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0) return errno == EACCES ? 0 : errno;
  const int error = fsync(folder) == 0 || errno == EINVAL ? 0 : errno;
  close(folder);
  return error;
}

}  // namespace lacuna::internal
