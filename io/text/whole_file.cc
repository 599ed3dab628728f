#include "lacuna/io/text/whole_file.h"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/buffer.h"

namespace lacuna::internal {
namespace {

struct FileCloser {
  void operator()(FILE* file) const {
    if (file != stdin) std::fclose(file);
  }
};

}  // namespace

std::string FileName(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

absl::StatusOr<std::string> ReadWholeFile(const std::string& path) {
  const auto failure = [&](const std::string& cause) {
    return absl::NotFoundError(
        absl::StrCat(FileName(path), ": cannot read it: ", cause));
  };
  const std::unique_ptr<FILE, FileCloser> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"));
  if (file == nullptr) return failure(std::generic_category().message(errno));
  if (std::feof(file.get())) return failure("it can serve only one operand");
  std::string text;
  std::error_code unknown;  // A pipe has no size.
  const auto size = std::filesystem::file_size(path, unknown);
  if (!unknown && path != "-") {
    text.reserve(size);
    AdviseHugePages(text.data(), size);
  }
  char chunk[1 << 16];
  for (size_t count = sizeof chunk; count == sizeof chunk;) {
    count = std::fread(chunk, 1, sizeof chunk, file.get());
    text.append(chunk, count);
    if (std::ferror(file.get())) {
      return failure(std::generic_category().message(errno));
    }
  }
  return text;
}

}  // namespace lacuna::internal
