#ifndef LACUNA_IO_FORMATS_VALUE_SINK_H_
#define LACUNA_IO_FORMATS_VALUE_SINK_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "absl/types/span.h"

namespace lacuna::internal {

// Takes the values of a table or a bracketed list as text, so that matrices and
// huge solutions can each be converted in the way that suits them. Positions
// may lie outside the shape that the reader returns only if the reader fails.
// Errors give the cause, but not the place.
class ValueSink {
 public:
  virtual ~ValueSink() = default;

  // Comes before the values, if at all: it divides each of them.
  virtual absl::Status SetDenominator(std::string_view word) = 0;
  // A hint of how many nonzero values are to come.
  virtual void Expect(size_t /*values*/) {}

  virtual absl::Status Put(size_t row, size_t column,
                           std::string_view word) = 0;
  // Values that go from (row, column) to the right.
  virtual absl::Status PutIntegers(size_t row, size_t column,
                                   absl::Span<const int64_t> values) {
    for (const int64_t value : values) {
      absl::Status status = Put(row, column++, std::to_string(value));
      if (!status.ok()) return status;
    }
    return absl::OkStatus();
  }
};

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_VALUE_SINK_H_
