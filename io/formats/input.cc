#include "lacuna/io/formats/input.h"

#include <algorithm>

#include "absl/strings/str_cat.h"
#include "lacuna/io/formats/read_limits.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {

void Input::Note(size_t line, const std::string& text) const {
  if (options.note) options.note(lines.Locate(line, text));
}

absl::StatusOr<Shape> Input::ReadShape() {
  Shape shape;
  LACUNA_ASSIGN_OR_RETURN(shape.rows,
                          lines.Count(0, "row count", kMaxDimension));
  LACUNA_ASSIGN_OR_RETURN(shape.cols,
                          lines.Count(1, "column count", kMaxDimension));
  return shape;
}

absl::Status Input::CheckRows(size_t line, size_t found) const {
  if (!rows || found == *rows) return absl::OkStatus();
  return lines.ErrorAt(line, absl::StrCat("the matrix has ", found,
                                          " rows, but ", *rows, " are needed"));
}

absl::Status Input::CheckShape(size_t line, Shape shape, size_t entries) const {
  LACUNA_RETURN_IF_ERROR(CheckRows(line, shape.rows));
  const size_t limit =
      std::min(kMaxDimension, (rows ? kFreeVectors : kFreeDimension) +
                                  kDimensionPerEntry * entries);
  if (std::max(rows ? 0 : shape.rows, shape.cols) <= limit) {
    return absl::OkStatus();
  }
  return lines.ErrorAt(line,
                       absl::StrCat("the size ", shape.rows, "x", shape.cols,
                                    " is past the limit of ", limit,
                                    rows ? " columns" : " rows or columns",
                                    " for a file of ", entries, " entries"));
}

absl::StatusOr<RationalMatrix> Input::Build(RationalMatrix::Builder& builder,
                                            size_t line, Shape shape,
                                            size_t entries) const {
  LACUNA_RETURN_IF_ERROR(CheckShape(line, shape, entries));
  builder.Resize(shape.rows, shape.cols);
  RationalMatrix::Builder::Repeats repeats;
  auto matrix = std::move(builder).Build(&repeats);
  if (!matrix.ok()) return lines.Error(matrix.status());
  if (repeats.positions > 0) {
    Note(line,
         absl::StrCat("repeated coordinates were summed at ", repeats.positions,
                      repeats.positions == 1 ? " position" : " positions",
                      ", first in row ", repeats.row + 1, ", column ",
                      repeats.column + 1));
  }
  return matrix;
}

}  // namespace lacuna::internal
