#ifndef LACUNA_FIELD_LANES_LANE_ARITHMETIC_H_
#define LACUNA_FIELD_LANES_LANE_ARITHMETIC_H_

#include <gmpxx.h>

#include <cfenv>
#include <cstddef>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/field/lanes/lane_kernels.h"
#include "lacuna/runtime/buffer.h"

// Exact arithmetic on many long integers of like length, one in each vector
// lane, by floating-point transforms. Lanes need no shuffles, and the transform
// of a factor that all numbers share is made once.
//
// A number is "carried" if no digit is above kLargestDigit times the base. If
// it is also below base^k / 4 in magnitude, its digits from k on are zero. So a
// result that is known to be that small may be computed modulo base^k.
namespace lacuna::internal {

inline constexpr double kLargestDigit = 0.52;

// Some digits of lane_kernels.h, or the points of a spectrum.
using LaneBuffer = Buffer<double>;

// The spectrum of one number, for all lanes.
using SharedSpectrum = std::vector<Complex>;

// Sets `count` digits of that many bits to the magnitudes of the numbers, and
// to zero in the other lanes. Requires: magnitudes below 2^(count * bits - 1).
void LoadLanes(const LaneKernels& kernels, absl::Span<const mpz_srcptr> numbers,
               int bits, size_t count, double* digits, Buffer<uint64_t>& limbs);
// Gives the numbers in the first lanes, which need not be carried.
// Requires: magnitudes below 2^(count * bits).
void StoreLanes(const LaneKernels& kernels, const double* digits, int bits,
                size_t count, absl::Span<mpz_class> numbers,
                Buffer<uint64_t>& limbs);

// The error bound needs rounding to nearest, and callers may have chosen
// otherwise. A thread holds one of these while it computes.
class DefaultRounding {
 public:
  DefaultRounding() {
    std::fegetenv(&saved_);
    std::fesetenv(FE_DFL_ENV);
  }
  DefaultRounding(const DefaultRounding&) = delete;
  ~DefaultRounding() { std::fesetenv(&saved_); }

 private:
  std::fenv_t saved_;
};

// Threads may share it.
class LaneArithmetic {
 public:
  // With the largest power of 2, or of 10, that is exact for sums of `terms`
  // products whose two factors together have up to `bits` bits, and
  // kSpareDigits digits. Nothing if they are too long for any.
  static std::optional<LaneArithmetic> Binary(
      double bits, size_t terms,
      const LaneKernels& kernels = BestLaneKernels());
  static std::optional<LaneArithmetic> Decimal(
      double bits, const LaneKernels& kernels = BestLaneKernels());
  static constexpr size_t kSpareDigits = 24;

  // The rough single-thread time, per number, of a transform that holds that
  // many bits, with its share of the carries and the pointwise products.
  static double TransformNanoseconds(double bits);
  // The memory of such a spectrum, for all lanes.
  static double SpectrumBytes(double bits);

  const LaneKernels& kernels() const { return *kernels_; }
  size_t lanes() const { return kernels_->lanes; }
  double base() const { return base_; }
  // The bits, or the decimal figures, of a digit.
  int exponent() const { return exponent_; }
  // Of the two factors of a product, together.
  size_t most_digits() const { return most_digits_; }

  // As many as hold any carried number of up to 2^bits.
  size_t DigitsFor(double bits) const;
  // The fewest points that hold that many digits.
  static size_t PointsFor(size_t digits);

  // Grows the buffer, if need be, and may then lose its content.
  double* Room(LaneBuffer& buffer, size_t digits) const;

  void Forward(const double* digits, size_t count, size_t points,
               LaneBuffer& spectrum) const;
  void Inverse(LaneBuffer& spectrum, size_t points, size_t first, size_t count,
               Update update, double* digits) const;
  void Carry(double* digits, size_t count) const {
    kernels_->carry(digits, count, base_);
  }
  // Updates out[k] with coefficient first + k of the product, not carried.
  void MultiplyShared(const double* digits, size_t count,
                      const SharedSpectrum& factor, size_t first,
                      size_t out_count, Update update, double* out,
                      LaneBuffer& spectrum) const;

  // Of the number in the first lane.
  SharedSpectrum Share(const double* digits, size_t count, size_t points) const;
  // Requires: a binary base.
  SharedSpectrum Share(const mpz_class& value, size_t points) const;

  // LoadLanes and StoreLanes in this base. Requires: a binary one.
  void Load(absl::Span<const mpz_srcptr> numbers, size_t count, double* digits,
            Buffer<uint64_t>& limbs) const {
    LoadLanes(*kernels_, numbers, exponent_, count, digits, limbs);
  }
  void Store(const double* digits, size_t count, absl::Span<mpz_class> numbers,
             Buffer<uint64_t>& limbs) const {
    StoreLanes(*kernels_, digits, exponent_, count, numbers, limbs);
  }

 private:
  LaneArithmetic(const LaneKernels& kernels, double base, int exponent,
                 size_t most_digits);
  static std::optional<LaneArithmetic> Largest(int radix, int most, int least,
                                               double bits, size_t terms,
                                               const LaneKernels& kernels);

  KernelTransform Transform(size_t points) const;

  const LaneKernels* kernels_;
  double base_;
  int exponent_;
  size_t most_digits_;
  std::vector<Complex> roots_;
  std::vector<Complex> third_roots_[3];
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_LANES_LANE_ARITHMETIC_H_
