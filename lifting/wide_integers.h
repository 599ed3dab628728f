#ifndef LACUNA_LIFTING_WIDE_INTEGERS_H_
#define LACUNA_LIFTING_WIDE_INTEGERS_H_

#include <gmpxx.h>

#include <cstdint>

namespace lacuna::internal {

inline mpz_class ToInteger(__int128_t value) {
  return (mpz_class(static_cast<int64_t>(value >> 64)) << 64) +
         static_cast<uint64_t>(value);
}

inline double Bits(const mpz_class& value) {
  return mpz_sizeinbase(value.get_mpz_t(), 2);
}

// To the congruent value of least magnitude. Requires: |value| < modulus.
inline void Balance(mpz_class& value, const mpz_class& modulus) {
  if (Bits(value) + 1 < Bits(modulus) || 2 * abs(value) <= modulus) return;
  value -= sgn(value) * modulus;
}

// A sum of products of words, which may pass 128 bits: high() * 2^64 + low().
class ProductSum {
 public:
  void Add(__int128_t product) {
    high_ += static_cast<int64_t>(product >> 64);
    low_ += static_cast<uint64_t>(product);
  }
  __int128_t high() const {
    return high_ + static_cast<__int128_t>(low_ >> 64);
  }
  uint64_t low() const { return static_cast<uint64_t>(low_); }

 private:
  __int128_t high_ = 0;
  __uint128_t low_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_WIDE_INTEGERS_H_
