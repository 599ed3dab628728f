#ifndef LACUNA_BLACKBOX_STORED_EXPRESSION_SIZE_H_
#define LACUNA_BLACKBOX_STORED_EXPRESSION_SIZE_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "absl/types/span.h"

namespace lacuna::internal {

// Bounds on a polynomial over the integers.
struct PolynomialSize {
  double degree = 0;  // In all variables together.
  double bits = 0;    // Of the sum of its coefficients' magnitudes.
};

// Of an expression once it is multiplied out over one denominator, with nothing
// cancelled.
struct ExpressionSize {
  PolynomialSize numerator;
  PolynomialSize denominator;
  // The bits of all products on the way there, in one variable.
  double work = 0;
  bool divides = false;
};

inline constexpr size_t kMaxExpressionDegree = 10'000;
// These two keep short texts from standing for huge polynomials. Each is a free
// amount, and more for every byte of text.
inline constexpr double kFreeCoefficientBits = 1 << 22,
                        kCoefficientBitsPerByte = 8;
inline constexpr double kFreeExpansionBits = 0x1p33,
                        kExpansionBitsPerByte = 4096;

// In time linear in the text. Fails: InvalidArgument with the cause, if it is
// malformed, or its degree or its coefficients pass their limits.
absl::StatusOr<ExpressionSize> MeasureExpression(
    std::string_view text, absl::Span<const std::string> parameters);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_EXPRESSION_SIZE_H_
