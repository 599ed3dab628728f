#ifndef LACUNA_BLACKBOX_IO_NUMBER_H_
#define LACUNA_BLACKBOX_IO_NUMBER_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "absl/status/status.h"
#include "lacuna/blackbox/rational_matrix.h"

namespace lacuna::internal {

// The largest power of ten that a number may be written with.
inline constexpr int64_t kMaxExponent = 1'000'000;

// One exact value from a file: an integer, p/q, or a decimal with an optional E
// or D exponent. Reusing one object avoids allocations.
class Number {
 public:
  // Fails: InvalidArgument with the cause, but not the place.
  absl::Status Parse(std::string_view text);

  bool is_zero() const { return small_ ? numerator_ == 0 : large_ == 0; }
  bool is_integer() const {
    return small_ ? denominator_ == 1 || numerator_ % denominator_ == 0
                  : large_.get_den() == 1;
  }
  void Negate();
  void AddTo(RationalMatrix::Builder& builder, size_t row, size_t column) const;
  mpq_class value() const;

 private:
  absl::Status ParseFraction(std::string_view text, std::string_view above,
                             std::string_view below);
  absl::Status ParseDecimal(std::string_view text, std::string_view magnitude);

  bool small_ = true;
  int64_t numerator_ = 1;
  int64_t denominator_ = 1;
  mpq_class large_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_IO_NUMBER_H_
