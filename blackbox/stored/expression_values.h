#ifndef LACUNA_BLACKBOX_STORED_EXPRESSION_VALUES_H_
#define LACUNA_BLACKBOX_STORED_EXPRESSION_VALUES_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace lacuna::internal {

// The Ring of an ExpressionEvaluator at one point: the rationals, or the
// integers in [0, modulus).
class ValuesAtPoint {
 public:
  using Value = mpq_class;

  // Nothing if a denominator of the point shares a factor with the modulus.
  static std::optional<ValuesAtPoint> Create(
      std::vector<mpq_class> point, const std::optional<mpz_class>& modulus);

  Value Integer(std::string_view digits) const;
  Value Parameter(size_t index) const { return point_[index]; }
  void Add(Value& x, const Value& y) const { Reduce(x += y); }
  void Multiply(Value& x, const Value& y) const { Reduce(x *= y); }
  void Negate(Value& x) const { Reduce(x = -x); }
  bool Invert(Value& x) const;
  void Power(Value& x, uint32_t exponent) const;

 private:
  explicit ValuesAtPoint(std::optional<mpz_class> modulus)
      : modulus_(std::move(modulus)) {}

  void Reduce(Value& x) const;

  std::optional<mpz_class> modulus_;
  std::vector<mpq_class> point_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_EXPRESSION_VALUES_H_
