#include "lacuna/io/formats/sparse_rows.h"

#include "absl/strings/str_cat.h"
#include "lacuna/io/formats/coordinates.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

absl::Status ReadRow(LineReader& lines, size_t row, size_t base,
                     EntryList& entries) {
  LACUNA_ASSIGN_OR_RETURN(const size_t count,
                          lines.Count(0, "entry count", kMaxDimension));
  if (lines.width() != 1 + 2 * count) {
    return lines.Error(
        absl::StrCat("expected ", count, " pairs 'COLUMN VALUE', but ",
                     lines.width() - 1, " words follow the count"));
  }
  for (size_t place = 1; place < lines.width(); place += 2) {
    LACUNA_ASSIGN_OR_RETURN(
        const size_t column,
        ReadIndex(lines, place, "column", base, entries.shape().cols));
    LACUNA_RETURN_IF_ERROR(entries.Add(row, column, lines.words()[place + 1]));
  }
  return absl::OkStatus();
}

}  // namespace

bool AtSparseRows(LineReader& lines) {
  const auto& words = lines.words();
  return words.size() == 3 && ParseCount(words[0]) && ParseCount(words[1]) &&
         (words[2] == "S" || words[2] == "s");
}

absl::StatusOr<RationalMatrix> ReadSparseRows(Input& input) {
  LineReader& lines = input.lines;
  if (!AtSparseRows(lines))
    return lines.Error("expected the header 'ROWS COLUMNS S'");
  LACUNA_ASSIGN_OR_RETURN(const Shape shape, input.ReadShape());
  EntryList entries(input, shape);
  const size_t base = input.options.index_base == IndexBase::kOne ? 1 : 0;
  for (size_t row = 0; row < shape.rows; ++row) {
    if (!lines.Next()) {
      return lines.Error(absl::StrCat("the file ends after ", row, " of its ",
                                      shape.rows, " rows"));
    }
    LACUNA_RETURN_IF_ERROR(ReadRow(lines, row, base, entries));
  }
  if (!lines.Next()) return entries.Build();
  return lines.Error(absl::StrCat("more rows than the ", shape.rows,
                                  " that the size line gives"));
}

}  // namespace lacuna::internal
