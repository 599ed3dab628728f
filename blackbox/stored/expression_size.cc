#include "lacuna/blackbox/stored/expression_size.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/expression.h"

namespace lacuna::internal {
namespace {

// Sizes stop growing here, far past every limit, so that none is infinite.
constexpr double kHuge = 1e30;

class Sizes {
 public:
  struct Part : PolynomialSize {
    double terms = 1;
  };
  struct Value {
    Part above;
    Part below;
  };

  static Value Integer(std::string_view digits) {
    constexpr double kBitsPerDigit = 3.3220;
    constexpr size_t kLeadingDigits = 4;
    double leading = 0;
    for (const char c : digits.substr(0, kLeadingDigits))
      leading = 10 * leading + (c - '0');
    const size_t rest = digits.size() - std::min(digits.size(), kLeadingDigits);
    return {{{0, std::log2(std::max(leading + (rest > 0), 1.0)) +
                     kBitsPerDigit * rest}},
            {}};
  }
  static Value Parameter(size_t) { return {{{1, 0}}, {}}; }

  void Add(Value& x, const Value& y) {
    const Part left = Times(x.above, y.below), right = Times(y.above, x.below);
    const double degree = std::max(left.degree, right.degree);
    const double gap = std::abs(left.bits - right.bits);
    x = {{{degree,
           std::max(left.bits, right.bits) + std::log2(1 + std::exp2(-gap))},
          std::min(degree + 1, left.terms + right.terms)},
         Times(x.below, y.below)};
  }
  void Multiply(Value& x, const Value& y) {
    x = {Times(x.above, y.above), Times(x.below, y.below)};
  }
  static void Negate(Value&) {}
  bool Invert(Value& x) {
    std::swap(x.above, x.below);
    divides = true;
    return true;
  }
  void Power(Value& x, uint32_t exponent) {
    for (Part* f : {&x.above, &x.below})
      *f = Made(f->degree * exponent, f->bits * exponent,
                f->terms > 1 ? kHuge : 1);
  }

  // Of any product on the way, as x^0 forgets its x.
  PolynomialSize largest;
  double work = 0;
  bool divides = false;

 private:
  Part Times(const Part& f, const Part& g) {
    if (g.degree == 0 && g.bits == 0) return f;
    return Made(f.degree + g.degree, f.bits + g.bits, f.terms * g.terms);
  }
  Part Made(double degree, double bits, double terms) {
    Part f = {{std::min(degree, kHuge), std::min(bits, kHuge)}};
    f.terms = std::min(terms, f.degree + 1);
    largest = {std::max(largest.degree, f.degree),
               std::max(largest.bits, f.bits)};
    work += f.terms * f.bits;
    return f;
  }
};

}  // namespace

absl::StatusOr<ExpressionSize> MeasureExpression(
    std::string_view text, absl::Span<const std::string> parameters) {
  Sizes sizes;
  ExpressionEvaluator evaluate(parameters, sizes);
  const auto value = evaluate(text);
  if (!value) return evaluate.status();
  if (sizes.largest.degree > kMaxExpressionDegree)
    return absl::InvalidArgumentError(absl::StrCat(
        Quote(text), " has a degree past the limit of ", kMaxExpressionDegree));
  const size_t most_bits =
      kFreeCoefficientBits + kCoefficientBitsPerByte * text.size();
  if (sizes.largest.bits > most_bits)
    return absl::InvalidArgumentError(
        absl::StrCat(Quote(text), " has coefficients past the limit of ",
                     most_bits, " bits"));
  return ExpressionSize{value->above, value->below, sizes.work, sizes.divides};
}

}  // namespace lacuna::internal
