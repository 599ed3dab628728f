#ifndef LACUNA_IO_TEXT_UNKNOWN_NAMES_H_
#define LACUNA_IO_TEXT_UNKNOWN_NAMES_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace lacuna::internal {

// Of the unknown that the text starts with, or 0: a name, or a whole number.
size_t UnknownLength(std::string_view text);

// Without blanks at either end.
std::string_view Trimmed(std::string_view text);
// Of a line with names, in which "f#3", "1//2" and "5%" start no comment. It is
// trimmed too.
std::string_view WithoutComment(std::string_view line);

// Numbers names in the order in which they come. Blanks in indices do not
// count.
class UnknownNames {
 public:
  explicit UnknownNames(const std::vector<std::string>& names = {});
  UnknownNames(const UnknownNames&) = delete;

  size_t size() const { return names_.size(); }

  uint32_t Add(std::string_view name);
  std::optional<uint32_t> Find(std::string_view name) const;
  // Also by its place, from 1, unless there are names that are numbers.
  std::optional<uint32_t> FindOrCount(std::string_view word) const;
  bool has_numbers() const { return has_numbers_; }
  std::vector<std::string> Take() &&;

 private:
  std::deque<std::string> names_;  // They never move.
  std::unordered_map<std::string_view, uint32_t> numbers_;
  bool has_numbers_ = false;
};

}  // namespace lacuna::internal

#endif  // LACUNA_IO_TEXT_UNKNOWN_NAMES_H_
