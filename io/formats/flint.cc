#include "lacuna/io/formats/flint.h"

#include "absl/strings/str_cat.h"
#include "lacuna/io/text/number.h"

namespace lacuna::internal {
namespace {

// Whether the first `sizes` words are counts, two blanks follow them, and one
// blank parts any other two words.
bool IsSpacedByFlint(LineReader& lines, size_t sizes) {
  if (lines.width() < sizes ||
      lines.text().find("  ") == std::string_view::npos)
    return false;
  const auto& words = lines.words();
  for (size_t k = 0; k < words.size(); ++k) {
    if (words[k].empty() || (k < sizes && !ParseCount(words[k]))) return false;
  }
  for (size_t k = 1; k < words.size(); ++k) {
    if (std::string_view(words[k - 1].end(), words[k].begin()) !=
        (k == sizes ? "  " : " "))
      return false;
  }
  return words.size() > sizes ||
         std::string_view(words.back().end(), lines.text().end()) == "  ";
}

bool AtWholeMatrix(LineReader& lines) {
  return IsSpacedByFlint(lines, 2) &&
         __uint128_t{*ParseCount(lines.words()[0])} *
                 *ParseCount(lines.words()[1]) ==
             lines.width() - 2;
}

}  // namespace

bool AtFlintVector(Input& input) {
  LineReader& lines = input.lines;
  return input.rows > 1 && lines.width() == *input.rows + 1 &&
         IsSpacedByFlint(lines, 1) &&
         ParseCount(lines.words()[0]) == input.rows;
}

absl::StatusOr<bool> IsFlintLine(Input& input) {
  LineReader& lines = input.lines;
  const bool is_vector = AtFlintVector(input);
  if (!is_vector && !IsSpacedByFlint(lines, 2)) return false;
  LineReader below = lines;
  if (!below.Next()) {
    // A row that fits what is needed stays a row.
    if (input.rows == lines.width()) return false;
    if (input.rows == 1)
      return AtWholeMatrix(lines) && ParseCount(lines.words()[0]) == 1;
    return lines.width() > 2 || AtWholeMatrix(lines);
  }
  // In a table, two blanks line up a value with a longer one.
  const size_t second = below.line();
  for (below = lines; !below.at_end(); below.Next()) {
    if (below.width() == 2 || !AtWholeMatrix(below)) return false;
  }
  return lines.ErrorAt(
      second,
      absl::StrCat("this is a second matrix as FLINT prints them: put each "
                   "in a file of its own, or give ",
                   input.FormatFlag(), " dense if each line is a row"));
}

}  // namespace lacuna::internal
