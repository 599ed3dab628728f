#ifndef LACUNA_IO_TEXT_LINE_READER_H_
#define LACUNA_IO_TEXT_LINE_READER_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"

namespace lacuna::internal {

// Splits a text into lines of words, and words errors with file and line. A
// copy can look ahead.
//
// Blanks, semicolons and commas part words, unless they are in double quotes.
// An empty cell is an empty word, but none at the end of a line. A word that
// starts with %, #, // or ``` starts a comment.
class LineReader {
 public:
  LineReader(std::string_view text, std::string_view file_name)
      : rest_(text), file_name_(file_name) {}

  // Calls `watch` with the length of the rest, after every megabyte or so.
  // Copies
  // do so too. It must outlive them.
  void SetWatch(const std::function<void(size_t)>* watch) {
    watch_ = watch;
    watched_rest_ = rest_.size();
  }

  // Moves to the next line that has words. At the end it returns false, and
  // keeps the last line's number.
  bool Next();
  // The same, but it skips nothing.
  bool NextRaw();

  bool at_end() const { return at_end_; }
  size_t line() const { return line_; }
  std::string_view text() const { return text_; }  // Without the line end.
  std::string_view rest() const { return rest_; }  // After this line.
  std::string_view from_here() const { return {text_.begin(), rest_.end()}; }

  // The fast path: all of this line's values if they are plain integers of at
  // most kWordDigits digits, and else none.
  absl::Span<const int64_t> integers() const {
    return {integers_.data(), integer_count_};
  }
  const std::vector<std::string_view>& words() {
    if (!split_) Split();
    return words_;
  }
  size_t width() { return integer_count_ ? integer_count_ : words().size(); }
  // From the mark that starts it. Empty if there is none.
  std::string_view comment() {
    if (integer_count_ > 0) return {};
    words();
    return comment_;
  }

  // Whether the words are parted in several ways, as in "1 234,5".
  bool mixes_separators() {
    if (integer_count_ == 0) words();
    return integer_count_ == 0 && mixed_;
  }

  void set_commas_separate(bool separate);

  // Null, unless values may be expressions in these names. A word then goes on
  // over the blanks inside one. They must outlive the reader.
  const std::vector<std::string>* parameters() const { return parameters_; }
  // The same names, or none.
  absl::Span<const std::string> parameter_names() const {
    if (parameters_ == nullptr) return {};
    return *parameters_;
  }
  void set_parameters(const std::vector<std::string>* names) {
    parameters_ = names;
  }
  bool IsExpression(std::string_view word) const;

  // From this line on, each tab ends a cell too, and every empty cell is "0".
  void FillEmptyCells();

  // "file:line: text".
  std::string Locate(size_t line, const std::string& text) const;
  // InvalidArgument, located at this line or at the one given.
  absl::Status Error(const std::string& cause) const;
  absl::Status Error(const absl::Status& cause) const;
  absl::Status ErrorAt(size_t line, const std::string& cause) const;

  // Word `i` as a count that is at most `limit`. `what` names it in errors.
  absl::StatusOr<size_t> Count(size_t i, const char* what, size_t limit);

 private:
  bool NextIntegers();
  void EndLineAt(const char* at);
  void Split();
  bool IsSeparator(char c) const {
    return c == ';' || c == comma_ || (fills_ && c == '\t');
  }

  std::string_view rest_;
  std::string_view file_name_;
  std::string_view text_ = rest_.substr(0, 0);
  const std::function<void(size_t)>* watch_ = nullptr;
  const std::vector<std::string>* parameters_ = nullptr;
  size_t watched_rest_ = 0;  // Its next call is due when the rest is shorter.
  size_t line_ = 0;
  bool at_end_ = false;
  char comma_ = ',';  // A semicolon, if commas do not separate.
  bool fills_ = false;

  std::vector<int64_t> integers_;
  size_t integer_count_ = 0;
  bool split_ = true;  // Whether the members below are this line's.
  bool mixed_ = false;
  std::vector<std::string_view> words_;
  std::string_view comment_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_IO_TEXT_LINE_READER_H_
