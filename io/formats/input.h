#ifndef LACUNA_IO_FORMATS_INPUT_H_
#define LACUNA_IO_FORMATS_INPUT_H_

#include <cstddef>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/io/read_options.h"
#include "lacuna/io/text/line_reader.h"

namespace lacuna::internal {

struct SymbolicEntries;

struct Shape {
  size_t rows = 0;
  size_t cols = 0;
};

// A text being read, and what is known of it.
struct Input {
  LineReader lines;
  const ReadOptions& options;
  // Set if the text holds vectors, which must have this many rows.
  std::optional<size_t> rows = std::nullopt;
  FileFormat format = FileFormat::kAuto;
  bool decimal_comma = false;
  bool has_triplet_names = false;  // A heading such as "row,column,value".
  bool has_labels = false;         // This line and the first column are labels.
  // Added to errors, if the format was not certain.
  std::string doubt = "";
  // Takes the values that are expressions. Without it they are refused.
  SymbolicEntries* symbols = nullptr;

  void Note(size_t line, const std::string& text) const;

  bool MayBeTable() const {
    return format == FileFormat::kAuto || format == FileFormat::kDense;
  }
  const char* FormatFlag() const { return rows ? "--rhs-format" : "--format"; }

  // Takes the first two words of this line as the size.
  absl::StatusOr<Shape> ReadShape();

  // Refuses vectors of the wrong length.
  absl::Status CheckRows(size_t line, size_t found) const;

  // Also refuses a size that `entries` entries are too few to back.
  absl::Status CheckShape(size_t line, Shape shape, size_t entries) const;

  // Checks the shape, which `line` gave, builds, and notes repeated positions.
  absl::StatusOr<RationalMatrix> Build(RationalMatrix::Builder& builder,
                                       size_t line, Shape shape,
                                       size_t entries) const;
};

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_INPUT_H_
