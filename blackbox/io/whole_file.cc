#include "lacuna/blackbox/io/whole_file.h"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include "absl/strings/str_cat.h"

namespace lacuna::internal {
namespace {

struct FileCloser {
  void operator()(FILE* file) const { std::fclose(file); }
};

}  // namespace

absl::StatusOr<std::string> ReadWholeFile(const std::string& path) {
  const auto failure = [&] {
    return absl::NotFoundError(absl::StrCat(
        path, ": cannot read it: ", std::generic_category().message(errno)));
  };
  const std::unique_ptr<FILE, FileCloser> file(std::fopen(path.c_str(), "rb"));
  if (file == nullptr) return failure();
  std::string text;
  std::error_code unknown;  // A pipe has no size.
  const auto size = std::filesystem::file_size(path, unknown);
  if (!unknown) text.reserve(size);
  char chunk[1 << 16];
  for (size_t count = sizeof chunk; count == sizeof chunk;) {
    count = std::fread(chunk, 1, sizeof chunk, file.get());
    text.append(chunk, count);
  }
  if (std::ferror(file.get())) return failure();
  return text;
}

}  // namespace lacuna::internal
