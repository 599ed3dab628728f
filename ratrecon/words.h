#ifndef LACUNA_RATRECON_WORDS_H_
#define LACUNA_RATRECON_WORDS_H_

#include <gmpxx.h>

#include <bit>
#include <cstdint>
#include <utility>

namespace lacuna::ratrecon_internal {

static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8,
              "lacuna needs 64-bit limbs and a 64-bit long");

using Int128 = __int128;
using Uint128 = unsigned __int128;

// The least b with |x| < 2^b.
inline int64_t BitLength(const mpz_class& x) {
  const auto size = static_cast<int64_t>(mpz_size(x.get_mpz_t()));
  if (size == 0) return 0;
  return 64 * size - std::countl_zero(mpz_getlimbn(x.get_mpz_t(), size - 1));
}

// floor(|x| / 2^shift) mod 2^128, for shift >= 0.
inline Uint128 DoubleWordAt(const mpz_class& x, int64_t shift) {
  const auto limb = [&](int i) -> Uint128 {
    return mpz_getlimbn(x.get_mpz_t(), shift / 64 + i);
  };
  const Uint128 low = limb(1) << 64 | limb(0);
  const int64_t offset = shift % 64;
  return offset == 0 ? low : low >> offset | limb(2) << (128 - offset);
}

// x * y mod modulus.
inline uint64_t MultiplyMod(uint64_t x, uint64_t y, uint64_t modulus) {
  return static_cast<uint64_t>(Uint128{x} * y % modulus);
}

// The inverse of x < modulus, or 0 if it has none. Requires: modulus >= 2.
inline uint64_t InverseMod(uint64_t x, uint64_t modulus) {
  uint64_t a = modulus, cofactor = 1, previous = 0;
  bool odd = false;
  while (x > 1) {
    previous = std::exchange(cofactor, previous + a / x * cofactor);
    a = std::exchange(x, a % x);
    odd = !odd;
  }
  if (x == 0) return 0;
  return odd ? modulus - cofactor : cofactor;
}

// sum += x * y.
inline void AddProduct(mpz_class& sum, const mpz_class& x, const mpz_class& y) {
  mpz_addmul(sum.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
}

// sum -= x * y.
inline void SubtractProduct(mpz_class& sum, const mpz_class& x,
                            const mpz_class& y) {
  mpz_submul(sum.get_mpz_t(), x.get_mpz_t(), y.get_mpz_t());
}

}  // namespace lacuna::ratrecon_internal

#endif  // LACUNA_RATRECON_WORDS_H_
