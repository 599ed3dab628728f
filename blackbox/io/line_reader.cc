#include "lacuna/blackbox/io/line_reader.h"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "absl/strings/escaping.h"
#include "absl/strings/str_cat.h"

namespace lacuna::internal {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr size_t kMaxQuoted = 40;

bool IsBlank(char c) { return c == ' ' || c == '\t'; }
bool IsLineEnd(char c) { return c == '\n' || c == '\r'; }

// Too large a number becomes SIZE_MAX.
bool ParseCount(std::string_view word, size_t& count) {
  if (word.starts_with('+')) word.remove_prefix(1);
  const char* end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data(), end, count);
  if (error == std::errc::result_out_of_range) count = SIZE_MAX;
  return stop == end && !word.empty();
}

}  // namespace

std::string Quote(std::string_view text) {
  return absl::StrCat("'",
                      absl::CHexEscape(std::string(text.substr(0, kMaxQuoted))),
                      text.size() > kMaxQuoted ? "...'" : "'");
}

LineReader::LineReader(std::string_view text, std::string_view file_name)
    : rest_(text), file_name_(file_name) {
  if (rest_.starts_with(kByteOrderMark))
    rest_.remove_prefix(kByteOrderMark.size());
}

bool LineReader::Next(bool comments_too) {
  while (!rest_.empty()) {
    ++line_;
    words_.clear();
    const char* at = rest_.data();
    const char* const end = at + rest_.size();
    for (;;) {
      while (at != end && IsBlank(*at)) ++at;
      if (at == end || IsLineEnd(*at)) break;
      const char* word = at;
      while (at != end && !IsBlank(*at) && !IsLineEnd(*at)) ++at;
      words_.emplace_back(word, at - word);
    }
    if (at != end && *at++ == '\r' && at != end && *at == '\n') ++at;
    rest_ = {at, end};
    if (words_.empty()) continue;
    if (comments_too || (words_[0][0] != '%' && words_[0][0] != '#'))
      return true;
  }
  words_.clear();
  return false;
}

absl::Status LineReader::Error(const std::string& cause) const {
  return absl::InvalidArgumentError(absl::StrCat(
      std::string(file_name_), ":", std::max<size_t>(line_, 1), ": ", cause));
}

absl::Status LineReader::Error(const absl::Status& cause) const {
  return Error(std::string(cause.message()));
}

absl::StatusOr<size_t> LineReader::Count(size_t i, const char* what,
                                         size_t limit) const {
  size_t count = 0;
  if (!ParseCount(words_[i], count)) {
    return Error(absl::StrCat("the ", what, " ", Quote(words_[i]),
                              " is not a whole number of 0 or more"));
  }
  if (count > limit) {
    return Error(absl::StrCat("the ", what, " ", Quote(words_[i]),
                              " is past the limit of ", limit));
  }
  return count;
}

absl::StatusOr<size_t> LineReader::Index(size_t i, const char* what,
                                         size_t size) const {
  size_t index = 0;
  if (!ParseCount(words_[i], index)) {
    return Error(absl::StrCat("the ", what, " index ", Quote(words_[i]),
                              " is not a positive whole number"));
  }
  if (index < 1 || index > size) {
    return Error(absl::StrCat("the ", what, " index ", Quote(words_[i]),
                              " is out of range: it must be in 1..", size));
  }
  return index - 1;
}

}  // namespace lacuna::internal
