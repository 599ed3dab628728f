#include "lacuna/field/lanes/lane_modulus.h"

#include <algorithm>
#include <cassert>

namespace lacuna::internal {
namespace {

// A coefficient of a product is below 2^46, and a digit has 14 bits or more. So
// those that lie this far below a place change it by under 2^-10.
constexpr size_t kGuardDigits = 4;
// The modulus is at least base^(digits - 1) / 8, so the input's digits that lie
// this far below its top change the quotient by under 2^-11.
constexpr size_t kUsedDigits = 2;

}  // namespace

LaneModulus::LaneModulus(const LaneArithmetic& arithmetic,
                         const mpz_class& modulus, size_t input_digits)
    : arithmetic_(arithmetic),
      digits_(arithmetic.DigitsFor(mpz_sizeinbase(modulus.get_mpz_t(), 2))),
      input_digits_(input_digits),
      quotient_digits_(input_digits - digits_ + 2) {
  assert(mpz_sizeinbase(modulus.get_mpz_t(), 2) >= kMinBits &&
         input_digits >= digits_);
  const mpz_class inverse =
      (mpz_class(1) << (input_digits + 1) * arithmetic.exponent()) / modulus;
  const size_t product_digits = 2 * quotient_digits_ + 1;
  assert(std::max(product_digits, digits_ + quotient_digits_) <=
         arithmetic.most_digits());
  inverse_ = arithmetic.Share(inverse, arithmetic.PointsFor(product_digits));
  // The remainder is short, so the second product may wrap around.
  modulus_ = arithmetic.Share(
      modulus, arithmetic.PointsFor(std::max(digits_, quotient_digits_) + 1));
}

const double* LaneModulus::Reduce(const double* input, Scratch& scratch) const {
  const size_t lanes = arithmetic_.lanes();
  const size_t dropped = digits_ - kUsedDigits;
  const size_t point = input_digits_ + 1 - dropped;
  const size_t guard = std::min(kGuardDigits, point);
  double* quotient =
      arithmetic_.Room(scratch.quotient, guard + quotient_digits_);
  arithmetic_.MultiplyShared(input + dropped * lanes, input_digits_ - dropped,
                             inverse_, point - guard, guard + quotient_digits_,
                             Update::kAssign, quotient, scratch.spectrum);
  arithmetic_.Carry(quotient, guard + quotient_digits_);

  // input - quotient * modulus, modulo base^wrap + 1.
  const size_t wrap = 2 * modulus_.size();
  double* rest = arithmetic_.Room(scratch.remainder, wrap + kGuardDigits);
  const size_t low = std::min(wrap, input_digits_) * lanes;
  const size_t high = input_digits_ * lanes - low;
  std::transform(input, input + high, input + low, rest, std::minus<>());
  std::fill(std::copy(input + high, input + low, rest + high),
            rest + (wrap + kGuardDigits) * lanes, 0);
  arithmetic_.MultiplyShared(quotient + guard * lanes, quotient_digits_,
                             modulus_, 0, wrap, Update::kSubtract, rest,
                             scratch.spectrum);
  // That is the remainder plus a multiple of base^wrap + 1, which the top
  // shows.
  alignas(64) double top[2 * kGuardDigits * kMostLanes];
  std::copy_n(rest + (wrap - kGuardDigits) * lanes, 2 * kGuardDigits * lanes,
              top);
  arithmetic_.Carry(top, 2 * kGuardDigits);
  std::transform(rest, rest + kGuardDigits * lanes, top + kGuardDigits * lanes,
                 rest, std::minus<>());
  arithmetic_.Carry(rest, digits_);
  return rest;
}

}  // namespace lacuna::internal
