#include "lacuna/blackbox/io/plain.h"

#include <algorithm>

#include "absl/strings/str_cat.h"

namespace lacuna::internal {

size_t PlainColumns(const LineReader& lines) {
  return std::max<size_t>(lines.words().size(), 1);
}

absl::Status ForEachPlainValue(
    LineReader& lines, size_t rows,
    absl::FunctionRef<absl::Status(size_t, size_t, std::string_view)> visit) {
  const size_t cols = PlainColumns(lines);
  size_t row = 0;
  for (; !lines.words().empty(); lines.Next(), ++row) {
    if (row == rows) {
      return lines.Error(absl::StrCat("more rows than the ", rows, " needed"));
    }
    if (lines.words().size() != cols) {
      return lines.Error(absl::StrCat("this row has ", lines.words().size(),
                                      " values, but the first has ", cols));
    }
    for (size_t j = 0; j < cols; ++j) {
      const absl::Status status = visit(row, j, lines.words()[j]);
      if (!status.ok()) return lines.Error(status);
    }
  }
  if (row == rows) return absl::OkStatus();
  return lines.Error(absl::StrCat("the file ends after ", row, " rows, but ",
                                  rows, " are needed"));
}

}  // namespace lacuna::internal
