#include "lacuna/field/prime_field.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "absl/strings/str_cat.h"

namespace lacuna {
namespace {

// As Miller-Rabin bases, these decide every n below 2^64.
constexpr uint64_t kSmallPrimes[] = {2,  3,  5,  7,  11, 13,
                                     17, 19, 23, 29, 31, 37};

template <typename Multiply>
uint64_t PowerWith(uint64_t base, uint64_t exponent, Multiply multiply) {
  uint64_t result = 1;
  for (; exponent != 0; exponent >>= 1) {
    if (exponent & 1) result = multiply(result, base);
    base = multiply(base, base);
  }
  return result;
}

// Miller-Rabin's test for one base. `power` raises that base to an exponent,
// and `one` is 1, both in the form that `multiply` works in.
template <typename Power, typename Multiply>
bool IsStrongProbablePrime(uint64_t n, uint64_t one, Power power,
                           Multiply multiply) {
  const int twos = std::countr_zero(n - 1);
  uint64_t x = power((n - 1) >> twos);
  if (x == one) return true;
  for (int i = 1; i < twos && x != n - one; ++i) x = multiply(x, x);
  return x == n - one;
}

template <typename Multiply>
bool PassesMillerRabin(uint64_t n, Multiply multiply) {
  for (const uint64_t base : kSmallPrimes) {
    const auto power = [&](uint64_t exponent) {
      return PowerWith(base, exponent, multiply);
    };
    if (!IsStrongProbablePrime(n, 1, power, multiply)) return false;
  }
  return true;
}

// Miller-Rabin to the bases 2, 7 and 61, which decide every other odd n of 32
// bits (Jaeschke, 1993). Even a 10 x 10 solve draws such a prime, so this works
// in Montgomery's form, with no branch on the exponent's bits. PowerWith keeps
// its branch, which is faster where products cost more.
bool IsShortPrime(uint32_t n) {
  uint32_t inverse = n;  // Modulo 2^32, by Newton's iteration.
  for (int i = 0; i < 4; ++i) inverse *= 2 - n * inverse;
  const auto multiply = [&](uint64_t a, uint64_t b) {
    const uint64_t quotient = static_cast<uint32_t>(a * b) * inverse;
    const int64_t rest = (a * b >> 32) - (quotient * n >> 32);
    return rest + (rest >> 63 & n);
  };
  const uint64_t one = -n % n;
  for (const uint64_t base : {2, 7, 61}) {
    const auto power = [&](uint64_t exponent) {
      uint64_t square = base * one % n, x = one;
      for (; exponent != 0; exponent >>= 1) {
        const uint64_t mask = -(exponent & 1);
        x = multiply(x, (square & mask) | (one & ~mask));
        square = multiply(square, square);
      }
      return x;
    };
    if (!IsStrongProbablePrime(n, one, power, multiply)) return false;
  }
  return true;
}

}  // namespace

bool IsPrime(uint64_t n) {
  if (n < 2) return false;
#pragma GCC unroll 12
  for (const uint64_t prime : kSmallPrimes) {
    if (n % prime == 0) return n == prime;
  }
  if (n >> 32 == 0) return n == 61 || IsShortPrime(n);
  if (n >> 63) {
    return PassesMillerRabin(n, [n](uint64_t a, uint64_t b) {
      return static_cast<uint64_t>(__uint128_t{a} * b % n);
    });
  }
  const PrimeField ring(n);
  return PassesMillerRabin(
      n, [&ring](uint64_t a, uint64_t b) { return ring.Multiply(a, b); });
}

PrimeField::PrimeField(uint64_t modulus)
    : p_(modulus),
      shift_(std::countl_zero(modulus)),
      reciprocal_(static_cast<uint64_t>(~__uint128_t{0} / (p_ << shift_))),
      ratio_(~uint64_t{0} / p_),
      two_64_(-p_ % p_) {}

absl::StatusOr<PrimeField> PrimeField::Create(uint64_t modulus) {
  if (modulus >> 63 || !IsPrime(modulus)) {
    return absl::InvalidArgumentError(
        absl::StrCat("the modulus ", modulus, " is not a prime below 2^63"));
  }
  return PrimeField(modulus);
}

PrimeField PrimeField::WithRandomPrime(int bits, Random& random) {
  bits = std::clamp(bits, 2, 63);
  const uint64_t top = uint64_t{1} << bits;
  const uint64_t range = bits < 16 ? top / 2 : top / 16;
  for (;;) {
    const uint64_t candidate = (top - 1 - random.Below(range)) | 1;
    if (IsPrime(candidate)) return PrimeField(candidate);
  }
}

PrimeField::Element PrimeField::Inverse(Element a) const {
  // Starting from the balanced value makes small negative entries cheap too.
  const bool negative = a > p_ / 2;
  uint64_t previous = p_;
  uint64_t current = negative ? p_ - a : a;
  int64_t previous_cofactor = 0;
  int64_t cofactor = negative ? -1 : 1;
  if (current == 0) return 0;
  while (current != 1) {
    const uint64_t quotient = previous / current;
    previous = std::exchange(current, previous - quotient * current);
    previous_cofactor =
        std::exchange(cofactor, previous_cofactor -
                                    static_cast<int64_t>(quotient) * cofactor);
  }
  return Lift(static_cast<uint64_t>(cofactor));
}

PrimeField::Element PrimeField::Power(Element a, uint64_t exponent) const {
  return PowerWith(a, exponent,
                   [this](uint64_t x, uint64_t y) { return Multiply(x, y); });
}

}  // namespace lacuna
