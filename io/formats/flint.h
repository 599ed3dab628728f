#ifndef LACUNA_IO_FORMATS_FLINT_H_
#define LACUNA_IO_FORMATS_FLINT_H_

#include "absl/status/statusor.h"
#include "lacuna/io/formats/input.h"

// FLINT prints a matrix on one line: "ROWS COLUMNS", two blanks, and the
// values. A vector has only its length before the two blanks. Nothing else
// tells either from a row of a table.

namespace lacuna::internal {

// Whether this line is such a vector, of the length that is needed.
bool AtFlintVector(Input& input);

// Whether this line is such a matrix or vector, even a damaged one, and the
// only line. Fails if every line is such a matrix, and there are several.
absl::StatusOr<bool> IsFlintLine(Input& input);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_FLINT_H_
