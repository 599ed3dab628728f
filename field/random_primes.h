// The one place where a call draws its primes.

#ifndef LACUNA_FIELD_RANDOM_PRIMES_H_
#define LACUNA_FIELD_RANDOM_PRIMES_H_

#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Narrow primes suit the vector kernels. Wide ones give twice the bits a step.
enum class PrimeWidth { k30Bits, k60Bits };

// They fill a 32-bit or a 64-bit word, and leave room for delayed sums.
inline constexpr int kNarrowPrimeBits = 30;
inline constexpr int kWidePrimeBits = 60;

constexpr int BitsOf(PrimeWidth width) {
  return width == PrimeWidth::k30Bits ? kNarrowPrimeBits : kWidePrimeBits;
}

// Uniform among the primes of that width that the context has not drawn yet.
PrimeField DrawPrime(Context& context, PrimeWidth width = PrimeWidth::k30Bits);

// Lists a prime in the statistics, once.
void RecordPrime(Context& context, const PrimeField& field);

// Draws a prime and lists it.
PrimeField NextPrime(Context& context, PrimeWidth width = PrimeWidth::k30Bits);

// The base-2 logarithm of a bound on the probability that a random prime of
// `prime_bits` bits divides a fixed nonzero number of `bits` bits.
double UnluckyPrimeBits(double bits, int prime_bits);

// The same for NextPrime. Not below 0 if there is no useful bound.
double UnluckyBits(const Context& context, double bits, PrimeWidth width);

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_RANDOM_PRIMES_H_
