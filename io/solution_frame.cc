#include "lacuna/io/solution_frame.h"

namespace lacuna::internal {
namespace {

// GP ends a statement at a line end, and has a form of its own for one row.
Frame PariFrame(size_t rows, size_t cols) {
  if (cols == 1) return {.open = "[", .between_rows = ", ", .close = "]~\n"};
  if (rows == 0 || cols == 0) {
    return {
        .open = "matrix(" + std::to_string(rows) + ", " + std::to_string(cols),
        .between_rows = "",
        .close = ")\n"};
  }
  if (rows == 1) return {.open = "Mat([", .close = "])\n"};
  return {.open = "[", .between_rows = "; ", .close = "]\n"};
}

}  // namespace

Frame Frame::Of(SolutionForm form, size_t rows, size_t cols, bool exact,
                const std::string& parameter) {
  const bool vector = cols == 1;
  const auto lists = [&](const std::string& open, const char* row_open,
                         const char* row_close, const char* close) {
    return Frame{.open = open + "\n",
                 .row_open = vector ? "" : row_open,
                 .row_close = vector ? "" : row_close,
                 .close = close};
  };
  const std::string name = parameter == "x" ? "y" : "x";
  switch (form) {
    case SolutionForm::kMaple:
      return lists(name + (vector ? " := Vector([" : " := Matrix(["), "[", "]",
                   "\n]):\n");
    case SolutionForm::kMathematica:
      return lists("{", "{", "}", "\n}\n");
    case SolutionForm::kSage:
      return lists(name + (vector ? " = vector(" : " = matrix(") +
                       (exact && parameter.empty() ? "QQ, [" : "["),
                   "[", "]", "\n])\n");
    case SolutionForm::kPari:
      return PariFrame(rows, cols);
    case SolutionForm::kJson:  // Strings, as most parsers round numbers.
      if (cols == 0) return lists("[", "[", "]", "\n]\n");
      return {.open = "[\n",
              .row_open = "[\"",
              .between_values = "\", \"",
              .row_close = "\"]",
              .close = "\n]\n"};
    default:
      return {.between_values = " ",
              .row_close = "\n",
              .between_rows = "",
              .takes_names = form == SolutionForm::kPlain};
  }
}

std::string Frame::EmptyRows(size_t rows) const {
  std::string text;
  for (size_t i = 0; i < rows; ++i)
    text.append(i > 0 ? between_rows : "").append(row_open).append(row_close);
  return text;
}

void Frame::AppendBefore(size_t k, size_t cols,
                         absl::Span<const std::string> names,
                         std::string& text) const {
  if (k % cols > 0) {
    text += between_values;
    return;
  }
  if (k > 0) text += between_rows;
  text += row_open;
  if (takes_names && !names.empty()) text.append(names[k / cols]).append(" = ");
}

}  // namespace lacuna::internal
