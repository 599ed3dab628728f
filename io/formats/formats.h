#ifndef LACUNA_IO_FORMATS_FORMATS_H_
#define LACUNA_IO_FORMATS_FORMATS_H_

// From an opened input to the reader of its format.

#include <optional>

#include "absl/status/statusor.h"
#include "lacuna/io/formats/input.h"
#include "lacuna/io/formats/value_sink.h"

namespace lacuna::internal {

// Whether the format is one that ReadValues takes: a table, an array or lists.
bool ListsValues(FileFormat format);
absl::StatusOr<Shape> ReadValues(Input& input, ValueSink& sink);

// Any format. Right-hand sides that come with the matrix go to `carried`.
absl::StatusOr<RationalMatrix> ReadInput(
    Input& input, std::optional<RationalMatrix>& carried);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_FORMATS_H_
