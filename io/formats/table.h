#ifndef LACUNA_IO_FORMATS_TABLE_H_
#define LACUNA_IO_FORMATS_TABLE_H_

// Dense text. Both readers start at the current line.

#include "absl/status/statusor.h"
#include "lacuna/io/formats/input.h"
#include "lacuna/io/formats/value_sink.h"

namespace lacuna::internal {

// Whether this line is "denominator D", which divides the table below it.
bool AtDenominator(LineReader& lines);

// Whether this line heads the columns of a table whose rows have labels, as
// data frames are saved: its first cell is empty.
bool AtLabelledHeader(LineReader& lines);

// Whether this line's words count 0, 1, 2, ... from the one at `first` on. Data
// frames number their columns so, which looks just like a row.
bool NumbersColumns(LineReader& lines, size_t first);

// A row a line, after a line of labels, a denominator, or neither.
absl::StatusOr<Shape> ReadTable(Input& input, ValueSink& sink);

// "ROWS COLUMNS", or "ROWS" for one column, then the values row by row, broken
// into lines anywhere. They may start on the line of the size.
absl::StatusOr<Shape> ReadSizedArray(Input& input, ValueSink& sink);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_TABLE_H_
