#include "lacuna/blackbox/io/table.h"

#include <algorithm>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/match.h"
#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/io/coordinates.h"
#include "lacuna/blackbox/io/number.h"
#include "lacuna/field/status_macros.h"

namespace lacuna::internal {
namespace {

// Puts `count` of this line's values, from the one at `first`, into a row.
absl::Status PutValues(LineReader& lines, size_t first, size_t count,
                       size_t row, size_t column, ValueSink& sink) {
  absl::Status status;
  if (!lines.integers().empty()) {
    status =
        sink.PutIntegers(row, column, lines.integers().subspan(first, count));
  } else {
    for (size_t k = 0; k < count && status.ok(); ++k) {
      status = sink.Put(row, column + k, lines.words()[first + k]);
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

// Data frames number their columns from 0, which looks just like a row.
bool NumbersColumns(LineReader& lines, size_t first) {
  for (size_t j = first; j < lines.words().size(); ++j) {
    if (lines.words()[j] != std::to_string(j - first)) return false;
  }
  return true;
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

bool AtLabelledHeader(LineReader& lines) {
  const auto& words = lines.words();
  if (words.size() < 2) return false;
  const bool named = std::all_of(words.begin() + 1, words.end(), [](auto word) {
    return !word.empty() && absl::ascii_isalpha(word[0]) && !IsNonValue(word);
  });
  if (words[0].empty()) return named || NumbersColumns(lines, 1);
  // R leaves that cell out, and quotes names and labels.
  if (!named || !lines.text().starts_with('"')) return false;
  LineReader below = lines;
  return below.Next() && below.text().starts_with('"') &&
         !below.text().ends_with('"') && below.width() == words.size() + 1;
}

absl::StatusOr<Shape> ReadTable(Input& input, ValueSink& sink) {
  LineReader& lines = input.lines;
  const size_t first_line = lines.line();
  const size_t labels = AtLabelledHeader(lines) ? 1 : 0;
  if (labels > 0) {
    input.Note(first_line, "took this line and the first column as labels");
    lines.Next();
  } else if (AtDenominator(lines)) {
    const absl::Status status = sink.SetDenominator(lines.words()[1]);
    if (!status.ok()) return lines.Error(status);
    lines.Next();
  }
  const size_t width = std::max(lines.width(), labels + 1);
  const size_t cols = width - labels;
  if (labels == 0 && IsLoneRow(input, width)) {
    LACUNA_RETURN_IF_ERROR(CheckSeparators(lines));
    for (size_t i = 0; i < width; ++i) {
      LACUNA_RETURN_IF_ERROR(PutValues(lines, i, 1, i, 0, sink));
    }
    return Shape{width, 1};
  }
  const bool numbered = width > 1 && NumbersColumns(lines, 0);
  ExpectLinesLikeThis(lines, sink);
  size_t row = 0;
  for (; !lines.at_end(); lines.Next(), ++row) {
    if (row == input.rows) {
      return lines.Error(absl::StrCat("more rows than the ", row, " needed"));
    }
    LACUNA_RETURN_IF_ERROR(CheckSeparators(lines));
    if (lines.width() != width) {
      return lines.Error(absl::StrCat("this row has ", lines.width() - labels,
                                      " values, but the first has ", cols));
    }
    LACUNA_RETURN_IF_ERROR(PutValues(lines, labels, cols, row, 0, sink));
  }
  if (input.rows && row != *input.rows) {
    return lines.Error(absl::StrCat("the file ends after ", row, " rows, but ",
                                    *input.rows, " are needed"));
  }
  if (numbered && row == cols + 1) {
    input.Note(first_line,
               "read this line as a row: remove it if it numbers the columns");
  }
  return Shape{row, cols};
}

absl::StatusOr<Shape> ReadSizedArray(Input& input, ValueSink& sink) {
  LineReader& lines = input.lines;
  Shape shape = {.cols = 1};
  if (lines.width() == 1) {
    LACUNA_ASSIGN_OR_RETURN(shape.rows,
                            lines.Count(0, "row count", kMaxDimension));
  } else if (lines.width() == 2) {
    LACUNA_ASSIGN_OR_RETURN(shape, input.ReadShape());
  } else {
    return lines.Error("expected the size line 'ROWS COLUMNS'");
  }
  LACUNA_RETURN_IF_ERROR(input.CheckRows(lines.line(), shape.rows));
  const size_t count = shape.rows * shape.cols;
  size_t done = 0;
  while (lines.Next()) {
    if (done == 0) ExpectLinesLikeThis(lines, sink);
    LACUNA_RETURN_IF_ERROR(CheckSeparators(lines));
    const size_t width = lines.width();
    if (width > count - done) return TooManyEntries(lines, count);
    for (size_t first = 0; first < width;) {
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
