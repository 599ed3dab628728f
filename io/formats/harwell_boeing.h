#ifndef LACUNA_IO_FORMATS_HARWELL_BOEING_H_
#define LACUNA_IO_FORMATS_HARWELL_BOEING_H_

// Harwell-Boeing files, and Rutherford-Boeing matrices, which differ only in
// what the header leaves out.

#include <optional>

#include "absl/status/statusor.h"
#include "lacuna/io/formats/input.h"

namespace lacuna::internal {

// Looks for the header among the first lines, and moves to its line of card
// counts: the title before that may hold anything, or be missing.
bool FindHarwellBoeing(LineReader& lines);

// Reads from that line on. Right-hand sides, if there are any, go to `b`.
absl::StatusOr<RationalMatrix> ReadHarwellBoeing(
    Input& input, std::optional<RationalMatrix>& b);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_HARWELL_BOEING_H_
