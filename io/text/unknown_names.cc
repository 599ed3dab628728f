#include "lacuna/io/text/unknown_names.h"

#include <algorithm>
#include <iterator>

#include "absl/strings/ascii.h"
#include "lacuna/io/text/number.h"

namespace lacuna::internal {
namespace {

std::string WithoutBlanks(std::string_view name) {
  std::string plain(name);
  std::erase(plain, ' ');
  return plain;
}

}  // namespace

size_t UnknownLength(std::string_view text) {
  const size_t digits =
      std::find_if_not(text.begin(), text.end(), absl::ascii_isdigit) -
      text.begin();
  return digits > 0 ? digits : NameLength(text);
}

std::string_view Trimmed(std::string_view text) {
  while (!text.empty() && absl::ascii_isspace(text.front()))
    text.remove_prefix(1);
  while (!text.empty() && absl::ascii_isspace(text.back()))
    text.remove_suffix(1);
  return text;
}

std::string_view WithoutComment(std::string_view line) {
  line = Trimmed(line);
  if (line.starts_with("```")) return {};
  for (size_t k = 0; k < line.size(); ++k) {
    const char c = line[k];
    const size_t mark = c == '%' || c == '#'                           ? 1
                        : c == '/' && line.substr(k).starts_with("//") ? 2
                                                                       : 0;
    if (mark == 0) continue;
    if (k == 0) return {};
    // Between two numbers, it is more likely an operator.
    const std::string_view before = Trimmed(line.substr(0, k)),
                           after = Trimmed(line.substr(k + mark));
    const bool is_operator =
        c != '#' && absl::ascii_isdigit(before.back()) &&
        (after.empty() ? c == '%'
                       : absl::ascii_isdigit(after[0]) || after[0] == '*');
    if (!is_operator &&
        (before.size() < k || before.back() == ';' || before.back() == ','))
      return before;
  }
  return line;
}

UnknownNames::UnknownNames(const std::vector<std::string>& names) {
  for (const std::string& name : names) Add(name);
}

uint32_t UnknownNames::Add(std::string_view name) {
  if (const auto known = Find(name)) return *known;
  has_numbers_ |= absl::ascii_isdigit(name[0]);
  const uint32_t number = size();
  return numbers_[names_.emplace_back(WithoutBlanks(name))] = number;
}

std::optional<uint32_t> UnknownNames::Find(std::string_view name) const {
  const auto known = name.find(' ') == std::string_view::npos
                         ? numbers_.find(name)
                         : numbers_.find(WithoutBlanks(name));
  if (known == numbers_.end()) return std::nullopt;
  return known->second;
}

std::optional<uint32_t> UnknownNames::FindOrCount(std::string_view word) const {
  const std::optional<size_t> count =
      has_numbers_ ? std::nullopt : ParseCount(word);
  if (count >= 1 && *count <= size()) return *count - 1;
  return Find(word);
}

std::vector<std::string> UnknownNames::Take() && {
  return {std::move_iterator(names_.begin()), std::move_iterator(names_.end())};
}

}  // namespace lacuna::internal
