#include "lacuna/field/lanes/lane_multiplier.h"

#include <algorithm>

namespace lacuna::internal {

LaneMultiplier::LaneMultiplier(const mpz_class& factor, size_t count,
                               size_t bits, const LaneKernels& kernels)
    : factor_(factor), bits_(bits) {
  // Measured: GMP is as quick below this length, times the lanes. With this
  // many numbers, the workspace is also small beside them.
  constexpr size_t kMinBitsInLanes = 16'000, kMinNumbers = 128;
  const size_t factor_bits = mpz_sizeinbase(factor.get_mpz_t(), 2);
  if (count < kMinNumbers ||
      std::min(bits, factor_bits) * kernels.lanes < kMinBitsInLanes)
    return;
  arithmetic_ = LaneArithmetic::Binary(bits + factor_bits, 1, kernels);
  if (!arithmetic_) return;
  product_digits_ =
      arithmetic_->DigitsFor(bits) + arithmetic_->DigitsFor(factor_bits);
  spectrum_ =
      arithmetic_->Share(factor, LaneArithmetic::PointsFor(product_digits_));
}

void LaneMultiplier::Multiply(absl::Span<mpz_class> numbers,
                              Scratch& scratch) const {
  if (!arithmetic_ ||
      std::any_of(numbers.begin(), numbers.end(), [&](const mpz_class& number) {
        return mpz_sizeinbase(number.get_mpz_t(), 2) > bits_;
      })) {
    for (mpz_class& number : numbers) number *= factor_;
    return;
  }
  const DefaultRounding rounding;
  const size_t count = arithmetic_->DigitsFor(bits_);
  double* digits = arithmetic_->Room(scratch.digits, product_digits_);
  for (size_t first = 0; first < numbers.size();
       first += arithmetic_->lanes()) {
    const absl::Span<mpz_class> batch =
        numbers.subspan(first, arithmetic_->lanes());
    mpz_srcptr sources[kMostLanes] = {};
    int signs[kMostLanes] = {};
    for (size_t lane = 0; lane < batch.size(); ++lane) {
      sources[lane] = batch[lane].get_mpz_t();
      signs[lane] = sgn(batch[lane]);
    }
    arithmetic_->Load({sources, batch.size()}, count, digits, scratch.limbs);
    // Store carries as it goes.
    arithmetic_->MultiplyShared(digits, count, spectrum_, 0, product_digits_,
                                Update::kAssign, digits, scratch.spectrum);
    arithmetic_->Store(digits, product_digits_, batch, scratch.limbs);
    for (size_t lane = 0; lane < batch.size(); ++lane) {
      if (signs[lane] < 0) batch[lane] = -batch[lane];
    }
  }
}

}  // namespace lacuna::internal
