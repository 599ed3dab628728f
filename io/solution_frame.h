#ifndef LACUNA_IO_SOLUTION_FRAME_H_
#define LACUNA_IO_SOLUTION_FRAME_H_

#include <cstddef>
#include <string>

#include "absl/types/span.h"
#include "lacuna/io/solution_form.h"

namespace lacuna::internal {

// The text around and between the values of a solution.
struct Frame {
  // The `parameter` is that of rational functions, and empty for numbers.
  static Frame Of(SolutionForm form, size_t rows, size_t cols, bool exact,
                  const std::string& parameter = "");

  // The whole text of a solution that has no columns, between open and close.
  std::string EmptyRows(size_t rows) const;

  // Before and after entry k, counting row by row. The rows get `names`, if
  // there are any.
  void AppendBefore(size_t k, size_t cols, absl::Span<const std::string> names,
                    std::string& text) const;
  void AppendAfter(size_t k, size_t cols, std::string& text) const {
    if ((k + 1) % cols == 0) text += row_close;
  }

  std::string open = "";
  const char* row_open = "";
  const char* between_values = ", ";
  const char* row_close = "";
  const char* between_rows = ",\n";
  const char* close = "";
  bool takes_names = false;
};

}  // namespace lacuna::internal

#endif  // LACUNA_IO_SOLUTION_FRAME_H_
