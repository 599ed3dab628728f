#ifndef LACUNA_IO_FORMATS_PREAMBLE_H_
#define LACUNA_IO_FORMATS_PREAMBLE_H_

#include "absl/status/status.h"
#include "lacuna/io/formats/input.h"

namespace lacuna::internal {

// Moves from the start of the text, past comments, titles and column names, to
// the line where the matrix starts, or to the end. If that line shows its
// format and none is set, it sets it. A header over labelled rows is left for
// the table's reader.
absl::Status SkipPreamble(Input& input);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_PREAMBLE_H_
