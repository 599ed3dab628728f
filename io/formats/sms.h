#ifndef LACUNA_IO_FORMATS_SMS_H_
#define LACUNA_IO_FORMATS_SMS_H_

#include "absl/status/statusor.h"
#include "lacuna/io/formats/input.h"

namespace lacuna::internal {

// Whether the current line is an SMS header: two sizes and a letter.
bool AtSms(LineReader& lines);

// Reads from that header to the closing "0 0 0".
absl::StatusOr<RationalMatrix> ReadSms(Input& input);

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_SMS_H_
