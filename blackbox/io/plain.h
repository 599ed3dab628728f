#ifndef LACUNA_BLACKBOX_IO_PLAIN_H_
#define LACUNA_BLACKBOX_IO_PLAIN_H_

// Plain values, one row a line: right-hand sides and solutions.

#include <cstddef>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "lacuna/blackbox/io/line_reader.h"

namespace lacuna::internal {

// Both start with `lines` on the first row, or at the end of an empty file.

size_t PlainColumns(const LineReader& lines);

// Calls visit(row, column, word), and adds file and line to its errors. There
// must be `rows` rows, all of one length.
absl::Status ForEachPlainValue(
    LineReader& lines, size_t rows,
    absl::FunctionRef<absl::Status(size_t, size_t, std::string_view)> visit);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_IO_PLAIN_H_
