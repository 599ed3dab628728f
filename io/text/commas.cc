#include "lacuna/io/text/commas.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "lacuna/io/text/has.h"
#include "lacuna/io/text/number.h"

namespace lacuna::internal {
namespace {

size_t SkipDigits(std::string_view& text) {
  size_t count = 0;
  while (count < text.size() && absl::ascii_isdigit(text[count])) ++count;
  text.remove_prefix(count);
  return count;
}

bool Skip(std::string_view& text, std::string_view any_of) {
  if (text.empty() || !Has(any_of, text[0])) return false;
  text.remove_prefix(1);
  return true;
}

// As "1,234.5" is for the marks "," and ".".
bool IsGrouped(std::string_view word, std::string_view group,
               std::string_view point) {
  Skip(word, "+-");
  if (word.starts_with('0')) return false;
  const size_t leading = SkipDigits(word);
  if (leading < 1 || leading > 3 || !word.starts_with(group)) return false;
  while (Skip(word, group)) {
    if (SkipDigits(word) != 3) return false;
  }
  if (Skip(word, point)) SkipDigits(word);
  return word.empty();
}

bool IsCommaDecimal(std::string_view word) {
  Skip(word, "+-");
  if (SkipDigits(word) == 0 || !Skip(word, ",") || SkipDigits(word) == 0) {
    return false;
  }
  if (Skip(word, "eEdD")) {
    Skip(word, "+-");
    SkipDigits(word);
  }
  return word.empty();
}

struct Evidence {
  bool list = false;     // A word can only be several values.
  bool decimal = false;  // A word can have a decimal comma, but no grouping.
  bool point = false;
  bool wide = false;  // Something else parts the values of a line.
  bool bare = false;  // A line has no comma, and cannot be a cut-off last one.
  size_t lines = 0;
  size_t first_line = 0;  // With `first`, the first word that has a comma.
  std::string_view first;
};

Evidence Survey(LineReader lines) {
  Evidence seen;
  bool had_comma = true;
  for (; !lines.at_end() && !seen.list; lines.Next(), ++seen.lines) {
    seen.bare |= !had_comma;
    seen.wide |= lines.width() > 1;
    had_comma = false;
    if (!lines.integers().empty()) continue;
    for (const std::string_view word : lines.words()) {
      seen.point |= Has(word, '.');
      if (!Has(word, ',')) continue;
      had_comma = true;
      if (seen.first.empty()) {
        seen.first = word;
        seen.first_line = lines.line();
      }
      if (IsGrouped(word, ",", ".") || IsGrouped(word, ".", ",")) continue;
      (IsCommaDecimal(word) ? seen.decimal : seen.list) = true;
    }
  }
  return seen;
}

absl::Status ChooseDecimalComma(Input& input, const Evidence& seen,
                                bool is_evident) {
  input.decimal_comma = true;
  if (input.options.decimal == DecimalMark::kComma) return absl::OkStatus();
  if (is_evident && seen.decimal && !seen.point) {
    input.Note(seen.first_line, absl::StrCat("read ", Quote(seen.first),
                                             " and its like as decimals"));
    return absl::OkStatus();
  }
  return input.lines.ErrorAt(
      seen.first_line,
      absl::StrCat("the comma in ", Quote(seen.first),
                   " is ambiguous: give --decimal comma if it marks decimals, "
                   "or --decimal point if it parts values; digits must not be "
                   "grouped in thousands"));
}

}  // namespace

absl::Status SettleCommas(Input& input) {
  const std::string_view text = input.lines.from_here();
  if (input.options.decimal == DecimalMark::kPoint || !Has(text, ',')) {
    return absl::OkStatus();
  }
  if (Has(text, '"')) {
    const Evidence quoted = Survey(input.lines);
    if (quoted.list) return absl::OkStatus();  // Parsing will refuse the word.
    if (!quoted.first.empty()) return ChooseDecimalComma(input, quoted, true);
  }
  LineReader whole_words = input.lines;
  whole_words.set_commas_separate(false);
  const Evidence seen = Survey(whole_words);
  if (seen.list || seen.first.empty()) return absl::OkStatus();
  // "1,5" alone on each line: a matrix has several columns, and a lone line
  // must hold all of a vector.
  const bool needs_columns = input.rows
                                 ? seen.lines == 1 && *input.rows > 1
                                 : input.options.decimal == DecimalMark::kAuto;
  if (!seen.wide && needs_columns) return absl::OkStatus();
  input.lines.set_commas_separate(false);
  return ChooseDecimalComma(input, seen,
                            seen.wide ? seen.lines > 1 : seen.bare);
}

}  // namespace lacuna::internal
