#ifndef LACUNA_BLACKBOX_IO_TABS_H_
#define LACUNA_BLACKBOX_IO_TABS_H_

#include "absl/status/status.h"
#include "lacuna/blackbox/io/input.h"

namespace lacuna::internal {

// Extra tabs may line values up, or stand for empty cells. Fails if they are
// likely cells, from this line on, and notes if they could be.
absl::Status CheckTabs(const Input& input);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_IO_TABS_H_
