#include "lacuna/blackbox/io/preamble.h"

#include <algorithm>
#include <string>
#include <string_view>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/io/brackets.h"
#include "lacuna/blackbox/io/harwell_boeing.h"
#include "lacuna/blackbox/io/matrix_market.h"
#include "lacuna/blackbox/io/number.h"
#include "lacuna/blackbox/io/sms.h"
#include "lacuna/blackbox/io/table.h"
#include "lacuna/field/status_macros.h"

namespace lacuna::internal {
namespace {

constexpr size_t kMaxTitleLines = 100;

// Also a bad value, such as "$5", "1+2i" or "NaN".
bool IsMeantAsValue(std::string_view word) {
  const auto first =
      std::find_if(word.begin(), word.end(), absl::ascii_isalnum);
  return IsNonValue(word) ||
         (first != word.end() && absl::ascii_isdigit(*first));
}

// A row with one bad value must be an error, so a line that has values is a
// title only if it is unlike the line below.
bool AtTitle(LineReader& lines) {
  if (!lines.integers().empty() || AtLabelledHeader(lines)) return false;
  size_t values = 0, texts = 0;
  for (const std::string_view word : lines.words()) {
    if (!word.empty()) ++(IsMeantAsValue(word) ? values : texts);
  }
  if (values == 0 || texts == 0) return values == 0;
  if (lines.words().back() == "*") return false;  // MATLAB's common factor.
  LineReader below = lines;
  if (!below.Next()) return false;
  if (texts > values || !std::all_of(below.words().begin(), below.words().end(),
                                     IsMeantAsValue)) {
    return true;
  }
  return values + 1 < below.width() ||
         (below.width() == 1 && !IsMeantAsValue(lines.words()[0]));
}

// Recognises "row,column,value" and "i j v", but not "rows cols nnz".
absl::Status ReadColumnNames(Input& input) {
  LineReader& lines = input.lines;
  input.has_triplet_names = false;
  if (lines.width() != 3) return absl::OkStatus();
  std::string roles;
  for (const std::string_view word : lines.words()) {
    const std::string name = absl::AsciiStrToLower(std::string(word));
    const bool row = name == "i" || name == "row";
    const bool column = name == "j" || name == "col" || name == "column";
    roles += row ? 'i' : column ? 'j' : '.';
  }
  input.has_triplet_names = roles == "ij.";
  if (input.has_triplet_names || input.format != FileFormat::kAuto ||
      roles.find('i') == roles.npos || roles.find('j') == roles.npos) {
    return absl::OkStatus();
  }
  return lines.Error("triplets must be in the order row, column, value");
}

FileFormat FormatShownBy(LineReader& lines) {
  if (IsMatrixMarketBanner(lines.text())) return FileFormat::kMatrixMarket;
  if (AtBrackets(lines)) return FileFormat::kBrackets;
  if (AtSms(lines)) return FileFormat::kSms;
  if (AtDenominator(lines)) return FileFormat::kDense;
  return FileFormat::kAuto;
}

}  // namespace

absl::Status SkipPreamble(Input& input) {
  LineReader& lines = input.lines;
  const bool is_open = input.format == FileFormat::kAuto;
  if (is_open || input.format == FileFormat::kHarwellBoeing) {
    LineReader first = lines;
    if (first.Next() && FindHarwellBoeing(first)) {
      lines = first;
      input.format = FileFormat::kHarwellBoeing;
      return absl::OkStatus();
    }
  }
  size_t titles = 0, first_line = 0;
  std::string_view first_title;
  while (lines.NextRaw()) {
    const FileFormat shown = FormatShownBy(lines);
    if (shown != FileFormat::kAuto) {
      if (is_open) input.format = shown;
      break;
    }
    if (lines.words().empty()) continue;
    if (!AtTitle(lines)) break;
    if (titles++ == 0) {
      first_line = lines.line();
      first_title = lines.text();
    }
    if (titles > kMaxTitleLines) break;
    LACUNA_RETURN_IF_ERROR(ReadColumnNames(input));
  }
  if (titles == 0) return absl::OkStatus();
  if (lines.at_end() || titles > kMaxTitleLines) {
    return lines.ErrorAt(
        first_line,
        absl::StrCat("unknown format: ", Quote(first_title),
                     " is not a row of numbers, nor a title above one"));
  }
  input.Note(first_line,
             absl::StrCat(
                 "skipped the heading ", Quote(first_title),
                 titles > 1 ? absl::StrCat(" and ", titles - 1, " more") : ""));
  return absl::OkStatus();
}

}  // namespace lacuna::internal
