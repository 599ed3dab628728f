#ifndef LACUNA_IO_TEXT_GZIP_H_
#define LACUNA_IO_TEXT_GZIP_H_

#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace lacuna::internal {

inline bool IsGzip(std::string_view bytes) {
  return bytes.starts_with("\x1f\x8b");
}

// Unpacks all members.
// Fails: InvalidArgument, with the cause but not the place, for data that is
// damaged, cut off or past the limit on expansion.
absl::StatusOr<std::string> Gunzip(std::string_view bytes);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_TEXT_GZIP_H_
