#ifndef LACUNA_BLACKBOX_IO_LINE_READER_H_
#define LACUNA_BLACKBOX_IO_LINE_READER_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace lacuna::internal {

// Input text for a message: in quotes, cut short, and printable.
std::string Quote(std::string_view text);

// Splits a text into lines of words, and words errors with file and line.
class LineReader {
 public:
  LineReader(std::string_view text, std::string_view file_name);

  // Moves to the next line that has words. Those that start with % or # count
  // only if `comments_too`. At the end it returns false, and stays on the last
  // line.
  bool Next(bool comments_too = false);

  const std::vector<std::string_view>& words() const { return words_; }

  // InvalidArgument: "file:line: cause".
  absl::Status Error(const std::string& cause) const;
  absl::Status Error(const absl::Status& cause) const;

  // Word `i` as a count that is at most `limit`. `what` names it in errors.
  absl::StatusOr<size_t> Count(size_t i, const char* what, size_t limit) const;
  // Word `i` as an index in 1..size, returned as one that counts from 0.
  absl::StatusOr<size_t> Index(size_t i, const char* what, size_t size) const;

 private:
  std::string_view rest_;
  std::string_view file_name_;
  size_t line_ = 0;
  std::vector<std::string_view> words_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_IO_LINE_READER_H_
