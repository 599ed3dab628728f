#ifndef LACUNA_IO_TEXT_TABS_H_
#define LACUNA_IO_TEXT_TABS_H_

#include "absl/status/status.h"
#include "lacuna/io/formats/input.h"

namespace lacuna::internal {

// Extra tabs may line values up, or stand for empty cells. Fails if they are
// likely cells, from this line on, and notes if they could be.
absl::Status CheckTabs(const Input& input);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_TEXT_TABS_H_
