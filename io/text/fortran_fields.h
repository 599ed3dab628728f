#ifndef LACUNA_IO_TEXT_FORTRAN_FIELDS_H_
#define LACUNA_IO_TEXT_FORTRAN_FIELDS_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/io/formats/input.h"

namespace lacuna::internal {

// One repeated edit descriptor, such as (16I5) or (1P,4D20.12).
struct FortranFormat {
  size_t per_line = 1;
  size_t width = 0;
  size_t decimals = 0;  // Implied, in a field without a point.
  int scale = 0;        // A field without an exponent is divided by 10^scale.

  // `text` is what stands within the outer parentheses.
  static std::optional<FortranFormat> Parse(std::string_view text);
};

// Reads `count` fields from the next line on. Fields may touch, as Fortran
// writes them, or be parted by blanks of any width, as other programs do.
class FortranFields {
 public:
  // `what` names the fields in errors.
  FortranFields(Input& input, FortranFormat format, size_t count,
                const char* what)
      : input_(input), format_(format), count_(count), what_(what) {}

  // The next field as Number parses it. Valid until the next call.
  absl::StatusOr<std::string_view> NextValue();
  // The next field, which must be in least..most.
  absl::StatusOr<size_t> NextCount(size_t least, size_t most);

 private:
  absl::StatusOr<std::string_view> NextField();
  absl::Status LoadLine();

  Input& input_;
  FortranFormat format_;
  size_t count_;
  const char* what_;
  size_t done_ = 0;
  std::vector<std::string_view> fields_;  // Of the current line.
  size_t next_ = 0;
  bool aligned_ = true;  // Whether all lines so far kept to the columns.
  bool noted_ = false;
  std::string value_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_IO_TEXT_FORTRAN_FIELDS_H_
