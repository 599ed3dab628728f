#ifndef LACUNA_FIELD_LANES_LANE_KERNELS_BODY_H_
#define LACUNA_FIELD_LANES_LANE_KERNELS_BODY_H_

// The kernels of lane_kernels.h, written once on the compiler's vector types.
//
// Nothing here may call an inline function from another header: the linker
// could keep this file's AVX copy of it for callers on any CPU.

#include "lacuna/field/lanes/lane_kernels.h"

namespace lacuna::internal {

// `Isa` is local to the including file, and supplies Doubles, Signed and Bits,
// and the products of Signed's low words.
template <typename Isa>
class LaneKernelBody {
 public:
  static constexpr LaneKernels Table() {
    return {sizeof(Doubles) / sizeof(double),
            Forward,
            Inverse,
            Multiply,
            MultiplyShared,
            Carry,
            Combine,
            FromLimbs,
            ToLimbs,
            ToText,
            Gcd};
  }

 private:
  using Doubles = typename Isa::Doubles;
  using Signed = typename Isa::Signed;
  using Bits = typename Isa::Bits;

  // Adding it rounds a double below 2^51, and leaves the integer in the low
  // bits.
  static constexpr double kRounder = 0x1.8p52;
  static constexpr int64_t kRounderBits = 0x4338'0000'0000'0000;
  static constexpr double kSineOf60Degrees = 0.8660254037844386467637;
  // A transform of this many points stays in the first-level cache.
  static constexpr size_t kCachedPoints = 8192 / sizeof(Doubles);

  struct Point {
    Doubles real;
    Doubles imaginary;

    Point operator+(const Point& b) const {
      return {real + b.real, imaginary + b.imaginary};
    }
    Point operator-(const Point& b) const {
      return {real - b.real, imaginary - b.imaginary};
    }
    Point operator*(double b) const { return {real * b, imaginary * b}; }
    template <typename Factor>
    Point Times(const Factor& b) const {
      return {real * b.real - imaginary * b.imaginary,
              real * b.imaginary + imaginary * b.real};
    }
    Point TimesConjugate(const Complex& b) const {
      return {real * b.real + imaginary * b.imaginary,
              imaginary * b.real - real * b.imaginary};
    }
    Point TimesI() const { return {-imaginary, real}; }
  };

  static Doubles* Vectors(double* data) {
    return reinterpret_cast<Doubles*>(data);
  }
  static const Doubles* Vectors(const double* data) {
    return reinterpret_cast<const Doubles*>(data);
  }
  static Point* Points(double* data) { return reinterpret_cast<Point*>(data); }
  static const Point* Points(const double* data) {
    return reinterpret_cast<const Point*>(data);
  }
  static Doubles Rounded(Doubles x) { return (x + kRounder) - kRounder; }
  static Signed ToInteger(Doubles x) {
    return (Signed)(x + kRounder) - kRounderBits;
  }
  static bool IsPowerOfFour(size_t n) { return __builtin_ctzll(n) % 2 == 0; }

  // Two levels, on `blocks` neighbouring nodes of the heap.
  static void SplitInFour(Point* x, size_t quarter, size_t blocks,
                          const Complex* roots, size_t node) {
    for (; blocks > 0; --blocks, ++node, x += 3 * quarter) {
      const Complex w = roots[node], v = roots[2 * node];
      for (Point* end = x + quarter; x < end; ++x) {
        const Point c = x[2 * quarter].Times(w), d = x[3 * quarter].Times(w);
        const Point even = x[0] + c, odd = x[0] - c;
        const Point first = (x[quarter] + d).Times(v),
                    second = (x[quarter] - d).Times(v).TimesI();
        x[0] = even + first;
        x[quarter] = even - first;
        x[2 * quarter] = odd + second;
        x[3 * quarter] = odd - second;
      }
    }
  }

  static void JoinFour(Point* x, size_t quarter, size_t blocks,
                       const Complex* roots, size_t node) {
    for (; blocks > 0; --blocks, ++node, x += 3 * quarter) {
      const Complex w = roots[node], v = roots[2 * node];
      for (Point* end = x + quarter; x < end; ++x) {
        const Point even = x[0] + x[quarter],
                    odd = x[2 * quarter] + x[3 * quarter];
        const Point first = (x[0] - x[quarter]).TimesConjugate(v),
                    second = (x[3 * quarter] - x[2 * quarter])
                                 .TimesConjugate(v)
                                 .TimesI();
        x[0] = even + odd;
        x[quarter] = first + second;
        x[2 * quarter] = (even - odd).TimesConjugate(w);
        x[3 * quarter] = (first - second).TimesConjugate(w);
      }
    }
  }

  // Depth first, so that most levels run in the cache.
  static void Split(Point* x, size_t n, const Complex* roots, size_t node) {
    if (n > kCachedPoints) {
      SplitInFour(x, n / 4, 1, roots, node);
      for (size_t k = 0; k < 4; ++k)
        Split(x + k * n / 4, n / 4, roots, 4 * node + k);
      return;
    }
    size_t blocks = 1;
    if (!IsPowerOfFour(n)) {
      const Complex w = roots[node];
      for (size_t k = 0; k < n / 2; ++k) {
        const Point a = x[k], b = x[n / 2 + k].Times(w);
        x[k] = a + b;
        x[n / 2 + k] = a - b;
      }
      blocks = 2;
    }
    for (; blocks < n; blocks *= 4)
      SplitInFour(x, n / blocks / 4, blocks, roots, node * blocks);
  }

  static void Join(Point* x, size_t n, const Complex* roots, size_t node) {
    if (n > kCachedPoints) {
      for (size_t k = 0; k < 4; ++k)
        Join(x + k * n / 4, n / 4, roots, 4 * node + k);
      JoinFour(x, n / 4, 1, roots, node);
      return;
    }
    for (size_t blocks = n / 4; blocks > 0; blocks /= 4)
      JoinFour(x, n / blocks / 4, blocks, roots, node * blocks);
    if (IsPowerOfFour(n)) return;
    const Complex w = roots[node];
    for (size_t k = 0; k < n / 2; ++k) {
      const Point a = x[k], b = x[n / 2 + k];
      x[k] = a + b;
      x[n / 2 + k] = (a - b).TimesConjugate(w);
    }
  }

  static void Forward(const double* digits, size_t count,
                      const KernelTransform& transform, double* spectrum) {
    const size_t points = transform.points;
    const Doubles* from = Vectors(digits);
    Point* x = Points(spectrum);
    const auto input = [&](size_t k) {
      return Point{k < count ? from[k] : Doubles{},
                   points + k < count ? from[points + k] : Doubles{}};
    };
    if (points % 3 != 0) {
      const size_t n = points / 2;
      const Complex w = transform.roots[0][1];
      for (size_t k = 0; k < n; ++k) {
        const Point a = input(k), b = input(n + k).Times(w);
        x[k] = a + b;
        x[n + k] = a - b;
      }
      for (size_t t = 0; t < 2; ++t)
        Split(x + t * n, n, transform.roots[0], 2 + t);
      return;
    }
    // The cube roots of i are -i times those of 1.
    const size_t n = points / 3;
    for (size_t k = 0; k < n; ++k) {
      const Point a = input(k), b = input(n + k).TimesI(), c = input(2 * n + k);
      const Point middle = a + (b + c) * 0.5,
                  turn = ((c - b) * kSineOf60Degrees).TimesI();
      x[k] = a - (b + c);
      x[n + k] = middle + turn;
      x[2 * n + k] = middle - turn;
    }
    for (size_t t = 0; t < 3; ++t) Split(x + t * n, n, transform.roots[t], 1);
  }

  template <Update kUpdate>
  static void InverseWith(Point* x, const KernelTransform& transform,
                          size_t first, size_t count, Doubles* to) {
    const size_t points = transform.points;
    const double scale = 1.0 / static_cast<double>(points);
    const auto put = [&](size_t k, Doubles value) {
      if (k -= first; k >= count) return;
      value = Rounded(value * scale);
      to[k] = kUpdate == Update::kAssign ? value
              : kUpdate == Update::kAdd  ? to[k] + value
                                         : to[k] - value;
    };
    const auto output = [&](size_t k, const Point& value) {
      put(k, value.real);
      put(points + k, value.imaginary);
    };
    if (points % 3 != 0) {
      const size_t n = points / 2;
      for (size_t t = 0; t < 2; ++t)
        Join(x + t * n, n, transform.roots[0], 2 + t);
      const Complex w = transform.roots[0][1];
      for (size_t k = 0; k < n; ++k) {
        const Point a = x[k], b = x[n + k];
        output(k, a + b);
        output(n + k, (a - b).TimesConjugate(w));
      }
      return;
    }
    const size_t n = points / 3;
    for (size_t t = 0; t < 3; ++t) Join(x + t * n, n, transform.roots[t], 1);
    for (size_t k = 0; k < n; ++k) {
      const Point a = x[k], b = x[n + k], c = x[2 * n + k];
      const Point middle = a - (b + c) * 0.5,
                  turn = ((c - b) * kSineOf60Degrees).TimesI();
      output(k, a + (b + c));
      output(n + k, (middle + turn).TimesI());
      output(2 * n + k, turn - middle);
    }
  }

  static void Inverse(double* spectrum, const KernelTransform& transform,
                      size_t first, size_t count, Update update,
                      double* digits) {
    (update == Update::kAssign ? InverseWith<Update::kAssign>
     : update == Update::kAdd
         ? InverseWith<Update::kAdd>
         : InverseWith<Update::kSubtract>)(Points(spectrum), transform, first,
                                           count, Vectors(digits));
  }

  static void Multiply(double* a, const double* b, size_t points) {
    for (size_t k = 0; k < points; ++k)
      Points(a)[k] = Points(a)[k].Times(Points(b)[k]);
  }

  static void MultiplyShared(const double* a, const Complex* b, size_t points,
                             Update update, double* out) {
    for (size_t k = 0; k < points; ++k) {
      const Point product = Points(a)[k].Times(b[k]);
      Points(out)[k] =
          update == Update::kAssign ? product : Points(out)[k] + product;
    }
  }

  // In three rounds, of which none waits for its own last carry.
  static void Carry(double* digits, size_t count, double base) {
    const double inverse = 1 / base;
    Doubles carries[3] = {};
    for (size_t k = 0; k < count; ++k) {
      Doubles digit = Vectors(digits)[k];
#pragma GCC unroll 3
      for (Doubles& carry : carries) {
        const Doubles next = Rounded(digit * inverse);
        digit = (digit - next * base) + carry;
        carry = next;
      }
      Vectors(digits)[k] = digit;
    }
  }

  static void Combine(const double* digits, size_t count, const double* weights,
                      double* out) {
    Doubles sums[kCombinedDigits] = {};
    for (size_t k = 0; k < count; ++k, weights += kCombinedDigits) {
#pragma GCC unroll 8
      for (size_t j = 0; j < kCombinedDigits; ++j)
        sums[j] += Vectors(digits)[k] * weights[j];
    }
#pragma GCC unroll 8
    for (size_t j = 0; j < kCombinedDigits; ++j) Vectors(out)[j] = sums[j];
  }

  static void FromLimbs(const uint64_t* limbs, int bits, size_t count,
                        double* digits) {
    const auto* from = reinterpret_cast<const Bits*>(limbs);
    const uint64_t mask = (uint64_t{1} << bits) - 1;
    Bits carry = {};
    for (size_t k = 0, at = 0; k < count; ++k, at += bits) {
      const Bits digit = (from[at / 64] >> at % 64 |
                          from[at / 64 + 1] << 1 << (63 - at % 64)) &
                         mask;
      const Bits next = digit >> (bits - 1);
      Vectors(digits)[k] =
          (Doubles)(digit - (next << bits) + carry + kRounderBits) - kRounder;
      carry = next;
    }
  }

  static void ToLimbs(const double* digits, size_t count, int bits,
                      uint64_t* limbs) {
    auto* to = reinterpret_cast<Bits*>(limbs);
    const uint64_t mask = (uint64_t{1} << bits) - 1;
    Signed carry = {};
    Bits limb = {};
    int filled = 0;
    for (size_t k = 0; k < count; ++k) {
      carry += ToInteger(Vectors(digits)[k]);
      const Bits digit = (Bits)carry & mask;
      carry >>= bits;
      limb |= digit << filled;
      if (filled += bits; filled < 64) continue;
      *to++ = limb;
      filled -= 64;
      limb = digit >> (bits - filled);
    }
    *to = limb | (Bits)carry << filled;
  }

  static void ToText(const double* digits, size_t count, int figures,
                     uint64_t* words) {
    const int64_t base = figures == 5 ? 100'000 : 10'000;
    Signed borrow = {};
    for (size_t k = 0; k < count; ++k) {
      const Signed total = ToInteger(Vectors(digits)[k]) + borrow;
      borrow = total >> 63;
      const Doubles digit =
          (Doubles)(total + (borrow & base) + kRounderBits) - kRounder;
      // Figure j from the right is q_j - 10 q_(j+1), where q_j = digit / 10^j.
      Doubles text = digit * 0x1p32;
      double weight = 0x1p32, power = 1;
#pragma GCC unroll 4
      for (int j = 1; j < 5; ++j, weight /= 256) {
        power *= 10;
        text += Rounded(digit * (1 / power) + (0.5 / power - 0.5)) *
                (weight / 256 - 10 * weight);
      }
      reinterpret_cast<Bits*>(words)[k] =
          (Bits)(text + kRounder) << 24 | 0x3030'3030'3030'3030;
    }
  }

  static bool Any(Signed lanes) {
    int64_t all = 0;
    for (size_t l = 0; l < sizeof lanes / sizeof all; ++l) all |= lanes[l];
    return all != 0;
  }

  // Bernstein and Yang's division steps (TCHES 2019), which take no branch. A
  // digit's worth of them follows from the lowest digits alone. Returns the
  // rows that make the new f and g times 2^kGcdDigitBits, each as two signed
  // words.
  static void DivisionSteps(Signed f, Signed g, Signed& delta, Signed& to_f,
                            Signed& to_g) {
    to_f = Signed{} + 1;
    to_g = Signed{} + (int64_t{1} << 32);
    for (int step = 0; step < kGcdDigitBits; ++step) {
      const Signed odd = (g & 1) != 0, swaps = odd & (delta > 0);
      const Signed sum = swaps ? g - f : g + (f & odd);
      const Signed to_sum = swaps ? to_g - to_f : to_g + (to_f & odd);
      f = swaps ? g : f;
      to_f = (swaps ? to_g : to_f) * 2;
      g = (Signed)((Bits)sum >> 1);
      to_g = to_sum;
      delta = (swaps ? -delta : delta) + 2;
    }
  }

  static size_t Gcd(double* first, double* second, size_t count) {
    constexpr int64_t kMask = (int64_t{1} << kGcdDigitBits) - 1;
    using Digit [[gnu::may_alias]] = Signed;
    auto* f = reinterpret_cast<Digit*>(first);
    auto* g = reinterpret_cast<Digit*>(second);
    for (size_t k = 0; k < count; ++k) {
      f[k] = ToInteger((Doubles)f[k]);
      g[k] = ToInteger((Doubles)g[k]);
    }
    // Twice the paper's, from a half.
    Signed delta = Signed{} + 1;
    for (Signed rest = delta; Any(rest);) {
      Signed u, q;
      DivisionSteps(f[0], g[0], delta, u, q);
      const auto high = [](Signed words) {
        return (Signed)((Bits)(words + (int64_t{1} << 31)) >> 32);
      };
      const Signed v = high(u), r = high(q);
      Signed new_f = {}, new_g = {};
      const auto add = [&](size_t k) {
        new_f = (new_f >> kGcdDigitBits) + (Isa::MultiplyLowWords(u, f[k]) +
                                            Isa::MultiplyLowWords(v, g[k]));
        new_g = (new_g >> kGcdDigitBits) + (Isa::MultiplyLowWords(q, f[k]) +
                                            Isa::MultiplyLowWords(r, g[k]));
      };
      add(0);
      rest = Signed{};
      for (size_t k = 1; k < count; ++k) {
        add(k);
        f[k - 1] = new_f & kMask;
        rest |= g[k - 1] = new_g & kMask;
      }
      // Only the top digit has a sign. It joins the next if it holds no more.
      const Signed f_top = f[count - 1] = new_f >> kGcdDigitBits;
      const Signed g_top = g[count - 1] = new_g >> kGcdDigitBits;
      rest |= g_top;
      if (count == 1 || Any(((f_top + 1) | (g_top + 1)) & ~int64_t{1}))
        continue;
      --count;
      f[count - 1] += f_top * (kMask + 1);
      g[count - 1] += g_top * (kMask + 1);
    }
    for (size_t k = 0; k < count; ++k)
      f[k] = (Signed)((Doubles)(f[k] + kRounderBits) - kRounder);
    return count;
  }
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_LANES_LANE_KERNELS_BODY_H_
