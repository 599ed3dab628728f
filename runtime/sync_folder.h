#ifndef LACUNA_RUNTIME_SYNC_FOLDER_H_
#define LACUNA_RUNTIME_SYNC_FOLDER_H_

#include <filesystem>

namespace lacuna::internal {

// The folder that holds the name `path`.
inline std::filesystem::path FolderOf(const std::filesystem::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

// Makes the names in a folder last, as fsync does a file's content. Returns 0,
// or else errno. A folder that may not be read, or that its file system cannot
// sync, is no failure.
int SyncFolder(const std::filesystem::path& path);

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_SYNC_FOLDER_H_
