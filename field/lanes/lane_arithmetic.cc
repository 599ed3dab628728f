#include "lacuna/field/lanes/lane_arithmetic.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <numbers>

namespace lacuna::internal {
namespace {

constexpr size_t kMinPoints = 4;
// Past this, a spectrum of several megabytes a thread outgrows the caches, and
// the digits get too short for the carries' bound.
constexpr double kMostBits = 2.5e6;
// A typical digit, for the estimates.
constexpr double kUsualDigitBits = 17;

// Percival (Math. Comp. 72, 2003) bounds the error of a coefficient by
// |x| |y| ((1 + e)^(3n) (1 + e sqrt 5)^(3n + 1) (1 + b)^(3n) - 1), in Euclidean
// norms, for n levels of radix 2, e = 2^-53 and roots within b < 0.72 e. That
// is below |x| |y| e (12 n + 3). Two more levels cover one of radix 3 and the
// scaling, and each term of a sum adds a rounding.
bool IsExact(double base, size_t digits, size_t terms) {
  const double levels = std::log2(LaneArithmetic::PointsFor(digits)) + 2;
  const double norms = std::pow(kLargestDigit * base, 2) * digits / 2;
  return terms * norms * 0x1p-53 * (12 * levels + 3 + terms) < 0.5;
}

// The heap of KernelTransform for x^points - exp(i pi angle).
std::vector<Complex> Roots(long double angle, size_t points) {
  std::vector<Complex> roots(std::max<size_t>(points, 2));
  std::vector<long double> angles(roots.size());
  for (size_t node = 1; node < roots.size(); ++node) {
    if (node > 1 && node % 2 == 1) {
      angles[node] = angles[node - 1] + 0.5L;
      roots[node] = {-roots[node - 1].imaginary, roots[node - 1].real};
      continue;
    }
    angles[node] = (node == 1 ? angle : angles[node / 2]) / 2;
    const long double radians = std::numbers::pi_v<long double> * angles[node];
    roots[node] = {static_cast<double>(std::cos(radians)),
                   static_cast<double>(std::sin(radians))};
  }
  return roots;
}

}  // namespace

LaneArithmetic::LaneArithmetic(const LaneKernels& kernels, double base,
                               int exponent, size_t most_digits)
    : kernels_(&kernels),
      base_(base),
      exponent_(exponent),
      most_digits_(most_digits) {
  const DefaultRounding rounding;
  const size_t points = PointsFor(most_digits);
  roots_ = Roots(0.5L, std::bit_floor(points));
  for (int t = 0; t < 3; ++t)
    third_roots_[t] = Roots(2 * t / 3.0L - 0.5L, std::bit_floor(points / 3));
}

std::optional<LaneArithmetic> LaneArithmetic::Largest(
    int radix, int most, int least, double bits, size_t terms,
    const LaneKernels& kernels) {
  for (int exponent = most; exponent >= least && bits <= kMostBits;
       --exponent) {
    const double base = std::round(std::pow(radix, exponent));
    const size_t digits = bits / std::log2(base) + kSpareDigits;
    if (IsExact(base, digits, terms))
      return LaneArithmetic(kernels, base, exponent, digits);
  }
  return std::nullopt;
}

std::optional<LaneArithmetic> LaneArithmetic::Binary(
    double bits, size_t terms, const LaneKernels& kernels) {
  return Largest(2, 20, 14, bits, terms, kernels);
}

std::optional<LaneArithmetic> LaneArithmetic::Decimal(
    double bits, const LaneKernels& kernels) {
  return Largest(10, 5, 4, bits, 1, kernels);
}

double LaneArithmetic::TransformNanoseconds(double bits) {
  const double digits = bits / kUsualDigitBits + kSpareDigits;
  return digits * (1 + 0.25 * std::log2(digits)) / BestLaneKernels().lanes;
}

double LaneArithmetic::SpectrumBytes(double bits) {
  return 2.0 * sizeof(double) * BestLaneKernels().lanes *
         PointsFor(bits / (kUsualDigitBits - 2) + kSpareDigits);
}

size_t LaneArithmetic::DigitsFor(double bits) const {
  return static_cast<size_t>((bits + 2.01) / std::log2(base_)) + 1;
}

size_t LaneArithmetic::PointsFor(size_t digits) {
  const size_t least = std::max((digits + 1) / 2, kMinPoints);
  const size_t power = std::bit_ceil(least);
  return least <= power / 4 * 3 ? power / 4 * 3 : power;
}

KernelTransform LaneArithmetic::Transform(size_t points) const {
  assert(points <= PointsFor(most_digits_));
  if (points % 3 != 0) return {points, {roots_.data()}};
  return {
      points,
      {third_roots_[0].data(), third_roots_[1].data(), third_roots_[2].data()}};
}

double* LaneArithmetic::Room(LaneBuffer& buffer, size_t digits) const {
  if (buffer.size() < digits * lanes()) buffer = LaneBuffer(digits * lanes());
  return buffer.data();
}

void LaneArithmetic::Forward(const double* digits, size_t count, size_t points,
                             LaneBuffer& spectrum) const {
  assert(count <= 2 * points);
  kernels_->forward(digits, count, Transform(points),
                    Room(spectrum, 2 * points));
}

void LaneArithmetic::Inverse(LaneBuffer& spectrum, size_t points, size_t first,
                             size_t count, Update update,
                             double* digits) const {
  assert(first + count <= 2 * points);
  kernels_->inverse(spectrum.data(), Transform(points), first, count, update,
                    digits);
}

void LaneArithmetic::MultiplyShared(const double* digits, size_t count,
                                    const SharedSpectrum& factor, size_t first,
                                    size_t out_count, Update update,
                                    double* out, LaneBuffer& spectrum) const {
  Forward(digits, count, factor.size(), spectrum);
  kernels_->multiply_shared(spectrum.data(), factor.data(), factor.size(),
                            Update::kAssign, spectrum.data());
  Inverse(spectrum, factor.size(), first, out_count, update, out);
}

SharedSpectrum LaneArithmetic::Share(const double* digits, size_t count,
                                     size_t points) const {
  const DefaultRounding rounding;
  LaneBuffer spectrum;
  Forward(digits, count, points, spectrum);
  SharedSpectrum shared(points);
  for (size_t k = 0; k < points; ++k)
    shared[k] = {spectrum[2 * k * lanes()], spectrum[(2 * k + 1) * lanes()]};
  return shared;
}

SharedSpectrum LaneArithmetic::Share(const mpz_class& value,
                                     size_t points) const {
  const size_t count = DigitsFor(mpz_sizeinbase(value.get_mpz_t(), 2));
  LaneBuffer digits;
  Buffer<uint64_t> limbs;
  Load({value.get_mpz_t()}, count, Room(digits, count), limbs);
  for (size_t k = 0; k < count && value < 0; ++k) digits[k * lanes()] *= -1;
  return Share(digits.data(), count, points);
}

void LoadLanes(const LaneKernels& kernels, absl::Span<const mpz_srcptr> numbers,
               int bits, size_t count, double* digits,
               Buffer<uint64_t>& limbs) {
  const size_t stride = kernels.lanes;
  limbs.resize((count * bits / 64 + 2) * stride);
  std::fill(limbs.begin(), limbs.end(), 0);
  for (size_t lane = 0; lane < numbers.size(); ++lane) {
    assert(mpz_sizeinbase(numbers[lane], 2) < count * bits);
    const mp_limb_t* from = mpz_limbs_read(numbers[lane]);
    uint64_t* to = &limbs[lane];
    for (size_t k = 0, size = mpz_size(numbers[lane]); k < size; ++k)
      to[k * stride] = from[k];
  }
  kernels.from_limbs(limbs.data(), bits, count, digits);
}

void StoreLanes(const LaneKernels& kernels, const double* digits, int bits,
                size_t count, absl::Span<mpz_class> numbers,
                Buffer<uint64_t>& limbs) {
  const size_t stride = kernels.lanes;
  const auto size = static_cast<mp_size_t>(count * bits / 64 + 1);
  limbs.resize(size * stride);
  kernels.to_limbs(digits, count, bits, limbs.data());
  for (size_t lane = 0; lane < numbers.size(); ++lane) {
    const uint64_t* from = &limbs[lane];
    const bool negative = from[(size - 1) * stride] >> 63 != 0;
    // A short number should not take the room of a long one.
    mp_size_t used = size;
    while (used > 1 && from[(used - 2) * stride] == (negative ? ~0ULL : 0) &&
           from[(used - 1) * stride] == from[(used - 2) * stride])
      --used;
    mp_limb_t* to = mpz_limbs_write(numbers[lane].get_mpz_t(), used);
    for (mp_size_t k = 0; k < used; ++k) to[k] = from[k * stride];
    if (negative) mpn_neg(to, to, used);
    mpz_limbs_finish(numbers[lane].get_mpz_t(), negative ? -used : used);
  }
}

}  // namespace lacuna::internal
