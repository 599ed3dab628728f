#include "lacuna/field/random_primes.h"

#include <algorithm>
#include <cmath>

namespace lacuna::internal {
namespace {

// Narrow primes run out after a few million.
constexpr size_t kMaxNarrowPrimes = 1'000'000;

int NextBits(const Context& context, PrimeWidth width) {
  const size_t drawn = context.drawn.size();
  const int usual = drawn < kMaxNarrowPrimes ? BitsOf(width) : kWidePrimeBits;
  const int first = context.switches.prime_bits;
  return first == 0 ? usual : std::min<int>(first + drawn, usual);
}

}  // namespace

PrimeField DrawPrime(Context& context, PrimeWidth width) {
  for (const int bits = NextBits(context, width);;) {
    const PrimeField field = PrimeField::WithRandomPrime(bits, context.random);
    if (context.drawn.insert(field.modulus()).second) return field;
  }
}

void RecordPrime(Context& context, const PrimeField& field) {
  std::vector<uint64_t>& primes = context.stats.primes;
  if (std::find(primes.rbegin(), primes.rend(), field.modulus()) ==
      primes.rend())
    primes.push_back(field.modulus());
}

PrimeField NextPrime(Context& context, PrimeWidth width) {
  const PrimeField field = DrawPrime(context, width);
  context.stats.primes.push_back(field.modulus());
  return field;
}

double UnluckyPrimeBits(double bits, int prime_bits) {
  // The top sixteenth of the range holds more primes than this, even once
  // kMaxNarrowPrimes are gone.
  const double primes = std::ldexp(1, prime_bits - 4) / (1.1 * prime_bits);
  return std::log2((bits / (prime_bits - 1) + 1) / primes);
}

double UnluckyBits(const Context& context, double bits, PrimeWidth width) {
  return NextBits(context, width) < BitsOf(width)
             ? 0
             : UnluckyPrimeBits(bits, BitsOf(width));
}

}  // namespace lacuna::internal
