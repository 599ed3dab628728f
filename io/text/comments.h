#ifndef LACUNA_IO_TEXT_COMMENTS_H_
#define LACUNA_IO_TEXT_COMMENTS_H_

#include <cstddef>
#include <optional>

#include "absl/status/status.h"
#include "lacuna/io/read_options.h"
#include "lacuna/io/text/line_reader.h"

namespace lacuna::internal {

// Looks at the comments after the current line for data that only starts with a
// comment's mark. Refuses what is likely data, such as "50 %" or a
// spreadsheet's "########", and notes the first comment that could be.
//
// `width` is that of a line of data, or 0 if the format would miss a lost line.
// `rows` is the number of such lines, if that is known.
absl::Status CheckComments(LineReader lines, size_t width,
                           std::optional<size_t> rows,
                           const ReadOptions& options);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_TEXT_COMMENTS_H_
