#ifndef LACUNA_IO_TEXT_WHOLE_FILE_H_
#define LACUNA_IO_TEXT_WHOLE_FILE_H_

#include <string>

#include "absl/status/statusor.h"

namespace lacuna::internal {

// The bytes of a file, or of standard input for "-".
// Fails: NotFound, with the path and the system's reason.
absl::StatusOr<std::string> ReadWholeFile(const std::string& path);

// What messages call that file.
std::string FileName(const std::string& path);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_TEXT_WHOLE_FILE_H_
