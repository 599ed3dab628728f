#include "lacuna/blackbox/stored/expression_values.h"

#include <string>

namespace lacuna::internal {

std::optional<ValuesAtPoint> ValuesAtPoint::Create(
    std::vector<mpq_class> point, const std::optional<mpz_class>& modulus) {
  ValuesAtPoint values(modulus);
  for (mpq_class& x : point) {
    Value scale = x.get_den();
    if (!values.Invert(scale)) return std::nullopt;
    values.Multiply(scale, x.get_num());
    x = std::move(scale);
  }
  values.point_ = std::move(point);
  return values;
}

mpq_class ValuesAtPoint::Integer(std::string_view digits) const {
  Value x = mpz_class(std::string(digits), 10);
  Reduce(x);
  return x;
}

bool ValuesAtPoint::Invert(Value& x) const {
  if (modulus_)
    return mpz_invert(x.get_num_mpz_t(), x.get_num_mpz_t(),
                      modulus_->get_mpz_t()) != 0;
  if (x == 0) return false;
  mpq_inv(x.get_mpq_t(), x.get_mpq_t());
  return true;
}

void ValuesAtPoint::Power(Value& x, uint32_t exponent) const {
  if (modulus_)
    return mpz_powm_ui(x.get_num_mpz_t(), x.get_num_mpz_t(), exponent,
                       modulus_->get_mpz_t());
  mpz_pow_ui(x.get_num_mpz_t(), x.get_num_mpz_t(), exponent);
  mpz_pow_ui(x.get_den_mpz_t(), x.get_den_mpz_t(), exponent);
}

void ValuesAtPoint::Reduce(Value& x) const {
  if (modulus_)
    mpz_mod(x.get_num_mpz_t(), x.get_num_mpz_t(), modulus_->get_mpz_t());
}

}  // namespace lacuna::internal
