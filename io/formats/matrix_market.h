#ifndef LACUNA_IO_FORMATS_MATRIX_MARKET_H_
#define LACUNA_IO_FORMATS_MATRIX_MARKET_H_

#include <string_view>

#include "absl/status/statusor.h"
#include "lacuna/io/formats/input.h"

namespace lacuna::internal {

// Whether a line is meant as a Matrix Market banner.
bool IsMatrixMarketBanner(std::string_view line);

// Reads from that banner on.
absl::StatusOr<RationalMatrix> ReadMatrixMarket(Input& input);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_MATRIX_MARKET_H_
