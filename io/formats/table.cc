#include "lacuna/io/formats/table.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "lacuna/io/formats/coordinates.h"
#include "lacuna/io/formats/flint.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

constexpr char kEmptyCellHint[] =
    "; give --empty-cells zero if an empty cell is 0";

// Puts `count` of this line's values, from the one at `first`, into a row.
absl::Status PutValues(LineReader& lines, size_t first, size_t count,
                       size_t row, size_t column, ValueSink& sink) {
  absl::Status status;
  if (!lines.integers().empty()) {
    status =
        sink.PutIntegers(row, column, lines.integers().subspan(first, count));
  } else {
    for (size_t k = 0; k < count && status.ok(); ++k) {
      const std::string_view word = lines.words()[first + k];
      if (word.empty())
        return lines.Error(absl::StrCat("a value is missing", kEmptyCellHint));
      status = sink.Put(row, column + k, word);
    }
  }
  return status.ok() ? status : lines.Error(status);
}

absl::Status CheckSeparators(LineReader& lines) {
  if (!lines.mixes_separators()) return absl::OkStatus();
  return lines.Error(
      "the line mixes blanks, commas or semicolons between its values: use one "
      "kind, with no units and no digits grouped in thousands");
}

// Judges by the first line. A mostly zero table would only waste the room.
void ExpectLinesLikeThis(LineReader& lines, ValueSink& sink) {
  const auto& words = lines.words();
  const size_t nonzeros =
      words.size() - std::count(words.begin(), words.end(), "0");
  const size_t like_this = lines.rest().size() / (lines.text().size() + 1) + 1;
  sink.Expect(nonzeros * like_this / 8 * 9);
}

// Editors strip the tabs at a line's end, so the longest row gives the width.
size_t LongestWidth(LineReader lines) {
  size_t width = 0;
  for (; !lines.at_end(); lines.Next()) width = std::max(width, lines.width());
  return width;
}

bool IsLoneRow(const Input& input, size_t width) {
  if (input.rows != width || width < 2) return false;
  LineReader ahead = input.lines;
  return !ahead.Next();
}

}  // namespace

bool AtDenominator(LineReader& lines) {
  if (lines.width() != 2) return false;
  const std::string_view word = lines.words()[0];
  return absl::EqualsIgnoreCase({word.data(), word.size()}, "denominator");
}

bool NumbersColumns(LineReader& lines, size_t first) {
  for (size_t j = first; j < lines.words().size(); ++j) {
    if (lines.words()[j] != std::to_string(j - first)) return false;
  }
  return true;
}

bool AtLabelledHeader(LineReader& lines) {
  const auto& words = lines.words();
  const auto is_named = [&](size_t first) {
    return std::all_of(words.begin() + first, words.end(), [&](auto word) {
      return !word.empty() && absl::ascii_isalpha(word[0]) &&
             !IsNonValue(word) && !lines.IsExpression(word);
    });
  };
  if (words.size() > 1 && words[0].empty())
    return is_named(1) || NumbersColumns(lines, 1);
  // A tab leaves no empty word. R leaves the cell out, and quotes names and
  // labels.
  const bool by_tab = lines.text().starts_with('\t') &&
                      (is_named(0) || NumbersColumns(lines, 0));
  const bool by_quotes =
      words.size() > 1 && lines.text().starts_with('"') && is_named(1);
  LineReader below = lines;
  if (!(by_tab || by_quotes) || !below.Next() ||
      below.width() != words.size() + 1)
    return false;
  return by_tab ? !below.text().starts_with('\t') &&
                      below.text().find('\t') != std::string_view::npos
                : below.text().starts_with('"') && !below.text().ends_with('"');
}

absl::StatusOr<Shape> ReadTable(Input& input, ValueSink& sink) {
  LineReader& lines = input.lines;
  const size_t first_line = lines.line();
  const size_t labels = input.has_labels ? 1 : 0;
  if (labels > 0) {
    input.Note(first_line, "took this line and the first column as labels");
    lines.Next();
  } else if (AtDenominator(lines)) {
    const absl::Status status = sink.SetDenominator(lines.words()[1]);
    if (!status.ok()) return lines.Error(status);
    lines.Next();
  }
  const bool fills = input.options.empty_cells == EmptyCells::kZero;
  if (fills) lines.FillEmptyCells();
  const size_t width =
      std::max(fills ? LongestWidth(lines) : lines.width(), labels + 1);
  const size_t cols = width - labels;
  if (labels == 0 && IsLoneRow(input, width)) {
    LACUNA_RETURN_IF_ERROR(CheckSeparators(lines));
    for (size_t i = 0; i < width; ++i) {
      LACUNA_RETURN_IF_ERROR(PutValues(lines, i, 1, i, 0, sink));
    }
    return Shape{width, 1};
  }
  if (labels == 0 && lines.integers().empty() && lines.width() > 0 &&
      lines.words()[0].empty()) {
    return lines.Error(absl::StrCat(
        "a value is missing", kEmptyCellHint,
        ", or --header if this line and the first column are labels"));
  }
  const bool numbered = labels == 0 && NumbersColumns(lines, 0);
  ExpectLinesLikeThis(lines, sink);
  size_t row = 0;
  for (; !lines.at_end(); lines.Next(), ++row) {
    if (row == input.rows) {
      return lines.Error(absl::StrCat(
          "more rows than the ", row, " needed",
          numbered ? "; give --header if the first numbers the columns" : ""));
    }
    LACUNA_RETURN_IF_ERROR(CheckSeparators(lines));
    if (lines.width() != width && !fills) {
      return lines.Error(absl::StrCat(
          "this row has ", lines.width() - labels,
          " values, but the first has ", cols,
          lines.text().find_last_of(",;\t") + 1 == lines.text().size()
              ? kEmptyCellHint
              : ""));
    }
    LACUNA_RETURN_IF_ERROR(
        PutValues(lines, labels, lines.width() - labels, row, 0, sink));
  }
  if (input.rows && row != *input.rows) {
    return lines.Error(absl::StrCat("the file ends after ", row, " rows, but ",
                                    *input.rows, " are needed"));
  }
  return Shape{row, cols};
}

absl::StatusOr<Shape> ReadSizedArray(Input& input, ValueSink& sink) {
  LineReader& lines = input.lines;
  Shape shape = {.cols = 1};
  // The words of this line that are used up.
  size_t first = lines.width() == 1 || AtFlintVector(input) ? 1 : 2;
  if (lines.width() < first)
    return lines.Error("expected the size line 'ROWS COLUMNS'");
  if (first == 1) {
    LACUNA_ASSIGN_OR_RETURN(shape.rows,
                            lines.Count(0, "row count", kMaxDimension));
  } else {
    LACUNA_ASSIGN_OR_RETURN(shape, input.ReadShape());
  }
  LACUNA_RETURN_IF_ERROR(input.CheckRows(lines.line(), shape.rows));
  const size_t count = shape.rows * shape.cols;
  size_t done = 0;
  for (; !lines.at_end(); lines.Next(), first = 0) {
    const size_t width = lines.width();
    if (first == width) continue;
    if (done == 0) ExpectLinesLikeThis(lines, sink);
    LACUNA_RETURN_IF_ERROR(CheckSeparators(lines));
    if (width - first > count - done) return TooManyEntries(lines, count);
    while (first < width) {
      const size_t column = done % shape.cols;
      const size_t run = std::min(width - first, shape.cols - column);
      LACUNA_RETURN_IF_ERROR(
          PutValues(lines, first, run, done / shape.cols, column, sink));
      first += run;
      done += run;
    }
  }
  if (done < count) return TooFewEntries(lines, done, count);
  return shape;
}

}  // namespace lacuna::internal
