#ifndef LACUNA_FIELD_MONTGOMERY_H_
#define LACUNA_FIELD_MONTGOMERY_H_

#include <cstddef>
#include <cstdint>

#include "lacuna/field/prime_field.h"

namespace lacuna {

// 1 / odd modulo 2^64, by Newton's iteration.
constexpr uint64_t InverseModWord(uint64_t odd) {
  uint64_t inverse = odd;  // Right to 3 bits.
  for (int i = 0; i < 5; ++i) inverse *= 2 - odd * inverse;
  return inverse;
}

// Reduces sums of products in two multiplications. One factor of each product
// is prepared by Scale, and Reduce takes the scale out again.
// Requires: an odd prime.
class Montgomery {
 public:
  explicit Montgomery(const PrimeField& field)
      : field_(field),
        inverse_(InverseModWord(field.modulus())),
        scale_(field.ReduceWide(__uint128_t{1} << 64)) {}

  uint64_t Scale(uint64_t a) const { return field_.Multiply(a, scale_); }

  // sum / 2^64 mod p.
  uint64_t Reduce(__uint128_t sum) const {
    const uint64_t p = field_.modulus();
    auto high = static_cast<uint64_t>(sum >> 64);
    if (high >= p) [[unlikely]] {
      high = field_.Reduce(high);
    }
    const uint64_t quotient = static_cast<uint64_t>(sum) * inverse_;
    const auto taken = static_cast<uint64_t>((__uint128_t{quotient} * p) >> 64);
    return high - taken + (high < taken ? p : 0);
  }

 private:
  PrimeField field_;
  uint64_t inverse_;
  uint64_t scale_;
};

// How many products of two elements, plus one element, fit in 128 bits.
inline size_t ProductsPerWideSum(const PrimeField& field) {
  const int spare_bits = 2 * __builtin_clzll(field.modulus());
  return size_t{1} << (spare_bits < 32 ? spare_bits : 32);
}

}  // namespace lacuna

#endif  // LACUNA_FIELD_MONTGOMERY_H_
