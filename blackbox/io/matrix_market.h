#ifndef LACUNA_BLACKBOX_IO_MATRIX_MARKET_H_
#define LACUNA_BLACKBOX_IO_MATRIX_MARKET_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/io/line_reader.h"
#include "lacuna/blackbox/rational_matrix.h"

namespace lacuna::internal {

// Whether the current line is a Matrix Market banner.
bool AtMatrixMarket(const LineReader& lines);

// Reads from that banner on.
absl::StatusOr<RationalMatrix> ReadMatrixMarket(LineReader& lines);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_IO_MATRIX_MARKET_H_
