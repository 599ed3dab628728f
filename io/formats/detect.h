#ifndef LACUNA_IO_FORMATS_DETECT_H_
#define LACUNA_IO_FORMATS_DETECT_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/io/formats/input.h"

namespace lacuna::internal {

// Decodes a file's bytes, finds their format, and stops at its first line.
// `rows` is set for vectors, and `parameters` if values may be expressions. The
// result refers to all the other arguments.
absl::StatusOr<Input> OpenInput(
    std::string_view bytes, std::string_view name, const ReadOptions& options,
    std::optional<size_t> rows, std::string& storage,
    const std::vector<std::string>* parameters = nullptr);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_DETECT_H_
