#ifndef LACUNA_BLACKBOX_IO_READ_H_
#define LACUNA_BLACKBOX_IO_READ_H_

// Readers for the formats of docs/formats.md, told apart by their content.
//
// They fail with InvalidArgument, "file:line: cause", for bad content, and with
// NotFound, "file: cause", for a file that cannot be read.

#include <cstddef>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"

namespace lacuna {

// Matrix Market or SMS. `name` stands for the text in messages.
absl::StatusOr<RationalMatrix> ParseMatrix(std::string_view text,
                                           std::string_view name);
absl::StatusOr<RationalMatrix> ReadMatrix(const std::string& path);

// Column vectors that must have `rows` rows, such as right-hand sides: a matrix
// as above, or plain values with one row a line.
absl::StatusOr<RationalMatrix> ParseVectors(std::string_view text,
                                            std::string_view name, size_t rows);
absl::StatusOr<RationalMatrix> ReadVectors(const std::string& path,
                                           size_t rows);

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_IO_READ_H_
