#ifndef LACUNA_IO_FORMATS_SPARSE_ROWS_H_
#define LACUNA_IO_FORMATS_SPARSE_ROWS_H_

#include "absl/status/statusor.h"
#include "lacuna/io/formats/input.h"

// LinBox's sparse rows. Under "ROWS COLUMNS S", each line has the number of a
// row's entries, and then the column and the value of each. Columns count from
// 0.

namespace lacuna::internal {

bool AtSparseRows(LineReader& lines);

// Reads from that header on.
absl::StatusOr<RationalMatrix> ReadSparseRows(Input& input);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_SPARSE_ROWS_H_
