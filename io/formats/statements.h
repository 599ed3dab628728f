#ifndef LACUNA_IO_FORMATS_STATEMENTS_H_
#define LACUNA_IO_FORMATS_STATEMENTS_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "lacuna/io/text/line_reader.h"

namespace lacuna::internal {

// Splits a file of equations into their texts, without comments. A comma, a
// semicolon or a line end ends one, unless a bracket is open or the line ends
// in an operator. The whole may be a list, which may be assigned to a name.
class StatementReader {
 public:
  // From the line after the current one. It borrows the reader.
  explicit StatementReader(LineReader& lines) : lines_(lines) {}

  // The next, or nothing at the end. Fails: InvalidArgument with the place, if
  // a list or a comment is left open.
  absl::StatusOr<std::optional<std::string>> Next();

  // Where that one starts.
  size_t line() const { return first_line_; }

 private:
  // Takes one character, and returns whether that ends the statement.
  bool Take();
  bool OpensList(char c) const;

  LineReader& lines_;
  std::string_view rest_;  // Of this line.
  std::string statement_;
  size_t first_line_ = 0;
  size_t depth_ = 0;
  size_t list_line_ = 0;          // Where the list starts, while it is open.
  std::string_view comment_end_;  // While a comment is open.
};

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_STATEMENTS_H_
