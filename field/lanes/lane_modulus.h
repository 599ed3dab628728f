#ifndef LACUNA_FIELD_LANES_LANE_MODULUS_H_
#define LACUNA_FIELD_LANES_LANE_MODULUS_H_

#include <gmpxx.h>

#include <cstddef>

#include "lacuna/field/lanes/lane_arithmetic.h"

namespace lacuna::internal {

// Barrett's reduction of a number in each lane, by one modulus. Threads may
// share it.
class LaneModulus {
 public:
  struct Scratch {
    LaneBuffer spectrum, quotient, remainder;
  };

  // What the arithmetic must allow, for inputs of that many bits.
  static double ProductBits(double modulus_bits, double input_bits) {
    return std::max(input_bits, 2 * (input_bits - modulus_bits));
  }
  static constexpr double kMinBits = 128;

  // It borrows the arithmetic, which is binary. Requires: a modulus of at least
  // kMinBits bits, and input_digits >= arithmetic.DigitsFor(its bits).
  LaneModulus(const LaneArithmetic& arithmetic, const mpz_class& modulus,
              size_t input_digits);

  // Of a remainder.
  size_t digits() const { return digits_; }

  // For a carried input, returns a carried remainder of at most 0.53 times the
  // modulus in magnitude. It lives in the scratch space.
  const double* Reduce(const double* input, Scratch& scratch) const;

 private:
  const LaneArithmetic& arithmetic_;
  const size_t digits_;
  const size_t input_digits_;
  const size_t quotient_digits_;
  SharedSpectrum inverse_;
  SharedSpectrum modulus_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_LANES_LANE_MODULUS_H_
