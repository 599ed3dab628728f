#ifndef LACUNA_IO_TEXT_COMMAS_H_
#define LACUNA_IO_TEXT_COMMAS_H_

#include "absl/status/status.h"
#include "lacuna/io/formats/input.h"

namespace lacuna::internal {

// Decides whether the commas from this line on part values or mark decimals,
// and sets `input` to match. Fails if the text and the options leave it open.
absl::Status SettleCommas(Input& input);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_TEXT_COMMAS_H_
