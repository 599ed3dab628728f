#ifndef LACUNA_FIELD_LANES_LANE_KERNELS_H_
#define LACUNA_FIELD_LANES_LANE_KERNELS_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/matrix.h"

// Kernels on several long integers at once, one in each lane of a vector. They
// are compiled once per instruction set from lane_kernels_body.h.
//
// A digit is a vector of doubles that hold integers of either sign, and a
// number is an array of digits, the lowest first. A point of a spectrum is a
// vector of real parts and then one of imaginary parts. All arrays are aligned
// to a vector.
namespace lacuna::internal {

struct Complex {
  double real;
  double imaginary;
};

// Evaluation at the roots of x^points - i, of the polynomial whose coefficient
// k is digit k plus i times digit points + k. Spectra so multiply modulo
// x^(2 points) + 1.
struct KernelTransform {
  size_t points;  // 2^k or 3 * 2^k.
  // For the whole, or else for each third: a binary heap, from index 1, of the
  // w that split x^(2n) - w^2 into x^n - w and x^n + w.
  const Complex* roots[3];
};

// The digits that `combine` makes at once.
inline constexpr size_t kCombinedDigits = 8;
inline constexpr size_t kMostLanes = 8;
inline constexpr int kGcdDigitBits = 30;

struct LaneKernels {
  size_t lanes;

  // Requires: count <= 2 * points.
  void (*forward)(const double* digits, size_t count,
                  const KernelTransform& transform, double* spectrum);
  // Updates digits[k] with coefficient first + k, rounded, for k < count.
  // Destroys the spectrum.
  void (*inverse)(double* spectrum, const KernelTransform& transform,
                  size_t first, size_t count, Update update, double* digits);
  // a *= b, point by point.
  void (*multiply)(double* a, const double* b, size_t points);
  // Assigns or adds a * b to `out`, which may be `a`. All lanes share b.
  void (*multiply_shared)(const double* a, const Complex* b, size_t points,
                          Update update, double* out);

  // Keeps the number modulo base^count, and brings digits of at most v to at
  // most base / 2 + v / base^3 + 2.
  void (*carry)(double* digits, size_t count, double base);
  // out[j] = sum of digits[k] * weights[k * kCombinedDigits + j].
  void (*combine)(const double* digits, size_t count, const double* weights,
                  double* out);

  // Cuts interleaved 64-bit limbs into digits of at most 2^(bits - 1). It reads
  // one limb past the last bit.
  void (*from_limbs)(const uint64_t* limbs, int bits, size_t count,
                     double* digits);
  // The reverse, into count * bits / 64 + 1 limbs, in two's complement.
  void (*to_limbs)(const double* digits, size_t count, int bits,
                   uint64_t* limbs);
  // For carried digits of a number that is not negative, in base 10^figures,
  // with 4 or 5 figures. Makes a word of each, whose last bytes are its text.
  void (*to_text)(const double* digits, size_t count, int figures,
                  uint64_t* words);

  // Replaces f by the gcd of f and g, up to its sign, and returns its digits.
  // Digits are as from_limbs cuts them, of kGcdDigitBits bits. Requires: an odd
  // f or a zero g, and a top digit of zero in both.
  size_t (*gcd)(double* f, double* g, size_t count);
};

// Every variant that this CPU can run, the best last.
std::vector<const LaneKernels*> SupportedLaneKernels();

const LaneKernels& BestLaneKernels();

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_LANES_LANE_KERNELS_H_
