#ifndef LACUNA_FIELD_PRIME_FIELD_H_
#define LACUNA_FIELD_PRIME_FIELD_H_

#include <cstdint>

#include "absl/status/statusor.h"
#include "lacuna/runtime/random.h"

namespace lacuna {

// Exact for every 64-bit n.
bool IsPrime(uint64_t n);

// The integers modulo a prime p below 2^63. Elements are words in [0, p).
class PrimeField {
 public:
  using Element = uint64_t;

  // Fails: InvalidArgument unless `modulus` is a prime below 2^63.
  static absl::StatusOr<PrimeField> Create(uint64_t modulus);

  // The field of a random odd prime of `bits` bits, clamped to 2..63. From 16
  // bits on, the prime is in the top eighth of its range.
  static PrimeField WithRandomPrime(int bits, Random& random);

  uint64_t modulus() const { return p_; }
  uint64_t cardinality() const { return p_; }

  // Whether elements may be stored as uint32_t, where the vector kernels apply.
  bool is_narrow() const { return p_ > 2 && p_ < (uint64_t{1} << 31); }

  static Element One() { return 1; }
  Element Add(Element a, Element b) const { return Lift(a + b - p_); }
  Element Subtract(Element a, Element b) const { return Lift(a - b); }
  Element Negate(Element a) const { return Lift(-a); }
  Element Multiply(Element a, Element b) const {
    return Remainder(__uint128_t{a << shift_} * b);
  }
  // a * b + c.
  Element MultiplyAdd(Element a, Element b, Element c) const {
    return Remainder(__uint128_t{a << shift_} * b + (c << shift_));
  }
  // The inverse of 0 is 0.
  Element Inverse(Element a) const;
  Element Power(Element a, uint64_t exponent) const;

  Element Reduce(uint64_t a) const {
    const auto quotient =
        static_cast<uint64_t>((__uint128_t{a} * ratio_) >> 64);
    return Lift(a - quotient * p_ - p_);
  }
  Element ReduceSigned(int64_t a) const {
    return Lift(Reduce(static_cast<uint64_t>(a)) -
                (two_64_ & static_cast<uint64_t>(a >> 63)));
  }
  Element ReduceWide(__uint128_t a) const {
    const __uint128_t high = Reduce(static_cast<uint64_t>(a >> 64));
    return Remainder((high << 64 | static_cast<uint64_t>(a)) << shift_);
  }

  // The representative of least magnitude.
  int64_t Balanced(Element a) const {
    return static_cast<int64_t>(a > p_ / 2 ? a - p_ : a);
  }

  Element RandomElement(Random& random) const { return random.Below(p_); }
  Element RandomNonzero(Random& random) const {
    return 1 + random.Below(p_ - 1);
  }

 private:
  friend bool IsPrime(uint64_t n);

  explicit PrimeField(uint64_t modulus);

  // Maps [-p, p) to [0, p).
  uint64_t Lift(uint64_t a) const {
    return a + (p_ & static_cast<uint64_t>(static_cast<int64_t>(a) >> 63));
  }

  // (u >> shift_) mod p for u < (p << shift_) * 2^64, by Moller and Granlund's
  // division with a precomputed reciprocal.
  uint64_t Remainder(__uint128_t u) const {
    const uint64_t divisor = p_ << shift_;
    const __uint128_t q =
        __uint128_t{reciprocal_} * static_cast<uint64_t>(u >> 64) + u;
    uint64_t r = static_cast<uint64_t>(u) -
                 (static_cast<uint64_t>(q >> 64) + 1) * divisor;
    r += divisor & -static_cast<uint64_t>(r > static_cast<uint64_t>(q));
    if (r >= divisor) [[unlikely]] {
      r -= divisor;
    }
    return r >> shift_;
  }

  uint64_t p_;
  int shift_;            // Leading zeros of p.
  uint64_t reciprocal_;  // floor((2^128 - 1) / (p << shift_)) - 2^64.
  uint64_t ratio_;       // floor((2^64 - 1) / p).
  uint64_t two_64_;      // 2^64 mod p.
};

}  // namespace lacuna

#endif  // LACUNA_FIELD_PRIME_FIELD_H_
