#include "lacuna/io/text/line_reader.h"

#include <algorithm>
#include <bit>
#include <cstring>

#include "absl/strings/str_cat.h"
#include "lacuna/io/text/expression_words.h"
#include "lacuna/io/text/number.h"

namespace lacuna::internal {
namespace {

bool IsBlank(char c) { return c == ' ' || c == '\t' || c == '\f'; }
bool IsLineEnd(char c) { return c == '\n' || c == '\r'; }

std::string_view Trim(std::string_view text) {
  while (!text.empty() && IsBlank(text.front())) text.remove_prefix(1);
  while (!text.empty() && IsBlank(text.back())) text.remove_suffix(1);
  return text;
}

// A spreadsheet's #N/A is a bad value, which must not hide its row.
bool StartsComment(std::string_view text) {
  return text[0] == '%' || (text[0] == '#' && !IsNonValue(text)) ||
         text.starts_with("//") || text.starts_with("```");
}

// Reads the digits at `at` into `value`, which wraps around if they are many.
// Eight bytes go at once, as a branch a digit mispredicts once a number.
const char* TakeDigits(const char* at, const char* end, uint64_t& value) {
  value = 0;
  if (std::endian::native == std::endian::little && end - at >= 8) {
    constexpr uint64_t kOnes = 0x0101010101010101;
    uint64_t bytes = 0;
    std::memcpy(&bytes, at, 8);
    bytes ^= kOnes * '0';
    const uint64_t others = ((bytes + kOnes * 0x76) | bytes) & kOnes * 0x80;
    const int count = std::countr_zero(others) / 8;
    if (count == 0) return at;
    bytes <<= 64 - 8 * count;
    bytes = (bytes * 10 + (bytes >> 8)) & 0x00FF00FF00FF00FF;
    bytes = (bytes * 100 + (bytes >> 16)) & 0x0000FFFF0000FFFF;
    value = (bytes * 10000 + (bytes >> 32)) & 0xFFFFFFFF;
    at += count;
    if (count < 8) return at;
  }
  for (; at != end && *at >= '0' && *at <= '9'; ++at) {
    value = value * 10 + (*at - '0');
  }
  return at;
}

}  // namespace

void LineReader::EndLineAt(const char* at) {
  if (rest_.size() < watched_rest_) [[unlikely]] {
    constexpr size_t kWatchedBytes = 1 << 20;
    (*watch_)(rest_.size());
    watched_rest_ = rest_.size() - std::min(rest_.size(), kWatchedBytes);
  }
  const char* const end = rest_.data() + rest_.size();
  text_ = rest_.substr(0, at - rest_.data());
  if (at != end) at += *at == '\r' && end - at > 1 && at[1] == '\n' ? 2 : 1;
  rest_ = {at, end};
  ++line_;
  split_ = false;
}

bool LineReader::NextIntegers() {
  const char* at = rest_.data();
  const char* const end = at + rest_.size();
  const auto skip_blanks = [&] {
    while (at != end && IsBlank(*at)) ++at;
  };
  size_t count = 0;
  char separator = 0;
  for (skip_blanks(); at != end;) {
    const bool negative = *at == '-';
    const char* const digits = at + negative;
    uint64_t value = 0;
    at = TakeDigits(digits, end, value);
    if (static_cast<size_t>(at - digits) - 1 >= kWordDigits) return false;
    if (count == integers_.size()) integers_.resize(2 * count + 4);
    integers_[count++] = static_cast<int64_t>(negative ? -value : value);
    // Mostly the same lone separator follows as before.
    if (end - at > 1 && count > 1 && *at == separator && at[1] >= '-' &&
        at[1] <= '9') {
      ++at;
      continue;
    }
    const char* const after = at;
    skip_blanks();
    if (at == end || IsLineEnd(*at)) {
      integer_count_ = count;
      EndLineAt(at);
      return true;
    }
    char kind = ' ';
    if (IsSeparator(*at)) {
      kind = *at++;
      skip_blanks();
    }
    if (at == after || (count > 1 && kind != separator)) return false;
    separator = kind;
  }
  return false;
}

bool LineReader::NextRaw() {
  if (!fills_ && NextIntegers()) return true;
  integer_count_ = 0;
  if (rest_.empty()) {
    text_ = rest_;
    words_.clear();
    comment_ = {};
    split_ = at_end_ = true;
    return false;
  }
  // Searching a bounded stretch keeps files with only one kind of line end
  // linear.
  constexpr size_t kStretch = 256;
  size_t length = 0;
  for (bool found = false; !found && length < rest_.size();) {
    const std::string_view stretch = rest_.substr(length, kStretch);
    std::string_view part = stretch.substr(0, stretch.find('\n'));
    part = part.substr(0, part.find('\r'));
    length += part.size();
    found = part.size() < stretch.size();
  }
  EndLineAt(rest_.data() + length);
  return true;
}

bool LineReader::Next() {
  while (NextRaw()) {
    if (width() > 0) return true;
  }
  return false;
}

void LineReader::Split() {
  words_.clear();
  split_ = true;
  mixed_ = false;
  comment_ = {};
  char separator = 0;  // The kind that parted the last two words.
  char pending = 0;    // What has followed the last word.
  size_t empty_cells = 0;
  const char* const end = text_.data() + text_.size();
  for (const char* at = text_.data(); at != end;) {
    if (IsSeparator(*at)) {
      empty_cells += pending != 0 || words_.empty();
      pending = *at++;
      continue;
    }
    if (IsBlank(*at)) {
      ++at;
      continue;
    }
    const char* const start = at;
    const char* const quote = *at == '"' ? std::find(at + 1, end, '"') : end;
    std::string_view word;
    if (quote != end) {
      word = Trim({start + 1, quote});
      at = quote + 1;
    } else {
      if (StartsComment({at, end})) {
        comment_ = {at, end};
        break;
      }
      if (parameters_ != nullptr)
        at += FindExpression({at, end}, " ",
                             comma_ == ',' ? "\t\f,;%#" : "\t\f;%#")
                  .length;
      // The first test settles digits, signs and points.
      while (at != end && ((*at >= '-' && *at != ';') ||
                           !(IsBlank(*at) || IsSeparator(*at)))) {
        ++at;
      }
      word = {start, at};
    }
    if (!words_.empty()) {
      const char kind = pending != 0 ? pending : ' ';
      mixed_ |= separator != 0 && kind != separator;
      separator = kind;
    }
    for (; empty_cells > 0; --empty_cells) words_.emplace_back();
    words_.push_back(word);
    pending = 0;
  }
  if (fills_) {
    if (pending != 0 && comment_.empty())
      words_.resize(words_.size() + empty_cells + 1);
    std::replace(words_.begin(), words_.end(), std::string_view(),
                 std::string_view("0"));
  }
  while (!words_.empty() && words_.back().empty()) words_.pop_back();
}

bool LineReader::IsExpression(std::string_view word) const {
  return parameters_ != nullptr && LooksLikeExpression(word, *parameters_);
}

void LineReader::FillEmptyCells() {
  fills_ = true;
  integer_count_ = 0;
  split_ = false;
}

void LineReader::set_commas_separate(bool separate) {
  comma_ = separate ? ',' : ';';
  integer_count_ = 0;
  split_ = false;
}

std::string LineReader::Locate(size_t line, const std::string& text) const {
  return absl::StrCat(std::string(file_name_), ":", std::max<size_t>(line, 1),
                      ": ", text);
}

absl::Status LineReader::ErrorAt(size_t line, const std::string& cause) const {
  return absl::InvalidArgumentError(Locate(line, cause));
}

absl::Status LineReader::Error(const std::string& cause) const {
  return ErrorAt(line_, cause);
}

absl::Status LineReader::Error(const absl::Status& cause) const {
  return {cause.code(), Locate(line_, std::string(cause.message()))};
}

absl::StatusOr<size_t> LineReader::Count(size_t i, const char* what,
                                         size_t limit) {
  const std::string_view word = words()[i];
  const auto count = ParseCount(word);
  if (count && *count <= limit) return *count;
  return Error(absl::StrCat("the ", what, " ", Quote(word),
                            count
                                ? absl::StrCat(" is past the limit of ", limit)
                                : " is not a whole number of 0 or more"));
}

}  // namespace lacuna::internal
