#ifndef LACUNA_FIELD_LANES_LANE_MULTIPLIER_H_
#define LACUNA_FIELD_LANES_LANE_MULTIPLIER_H_

#include <gmpxx.h>

#include <cstddef>
#include <optional>

#include "absl/types/span.h"
#include "lacuna/field/lanes/lane_arithmetic.h"

namespace lacuna::internal {

// Multiplies many integers by one factor: in lanes if that pays, and else by
// GMP. Threads may share it.
class LaneMultiplier {
 public:
  struct Scratch {
    LaneBuffer digits, spectrum;
    Buffer<uint64_t> limbs;
  };

  // For `count` numbers, mostly of up to `bits` bits. It borrows the factor.
  LaneMultiplier(const mpz_class& factor, size_t count, size_t bits,
                 const LaneKernels& kernels = BestLaneKernels());

  void Multiply(absl::Span<mpz_class> numbers, Scratch& scratch) const;

 private:
  const mpz_class& factor_;
  const size_t bits_;
  std::optional<LaneArithmetic> arithmetic_;
  size_t product_digits_ = 0;
  SharedSpectrum spectrum_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_LANES_LANE_MULTIPLIER_H_
