#include "lacuna/parametric/functions/denominators.h"

#include <algorithm>

namespace lacuna::internal {

uint32_t DenominatorTable::Number(const IntegerPolynomial& f) {
  const auto [place, is_new] = numbers_.try_emplace(f, numbers_.size());
  if (is_new) polynomials_.push_back(&place->first);
  return place->second;
}

uint32_t DenominatorTable::Of(const RationalFunction& f) {
  const auto [place, is_new] = by_address_.try_emplace(&f.denominator());
  if (is_new) place->second = Number(f.denominator());
  return place->second;
}

uint32_t DenominatorTable::Lcm(uint32_t a, uint32_t b) {
  if (a > b) std::swap(a, b);
  if (a == b || a == kOne) return b;
  const auto [place, is_new] = multiples_.try_emplace({a, b});
  if (is_new) {
    const IntegerPolynomial &f = *polynomials_[a], &g = *polynomials_[b];
    place->second =
        Number(ring_.Multiply(g, ring_.Quotient(f, ring_.Gcd(f, g))));
  }
  return place->second;
}

const IntegerPolynomial& DenominatorTable::Cofactor(uint32_t multiple,
                                                    uint32_t divisor) {
  if (multiple == divisor) return *polynomials_[kOne];
  const auto [place, is_new] = cofactors_.try_emplace({multiple, divisor});
  if (is_new)
    place->second =
        ring_.Quotient(*polynomials_[multiple], *polynomials_[divisor]);
  return place->second;
}

}  // namespace lacuna::internal
