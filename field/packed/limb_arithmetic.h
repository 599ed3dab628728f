#ifndef LACUNA_FIELD_PACKED_LIMB_ARITHMETIC_H_
#define LACUNA_FIELD_PACKED_LIMB_ARITHMETIC_H_

// Arithmetic modulo a number of k words, on arrays of that many. Products are
// summed unreduced, and Montgomery's method reduces the sum: an element x is
// held as x R mod p, with R = 2^(64 k). An even modulus has R = 1, and divides.

#include <gmpxx.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "lacuna/field/matrix.h"
#include "lacuna/field/montgomery.h"

namespace lacuna::internal {

struct LimbModulus {
  explicit LimbModulus(const mpz_class& modulus)
      : size(mpz_size(modulus.get_mpz_t())),
        p(Words(modulus)),
        is_odd(p[0] % 2 == 1),
        negated_inverse(-InverseModWord(p[0])),
        top_bits(mpz_sizeinbase(modulus.get_mpz_t(), 2) - 64 * (size - 1)),
        ratio(mpz_class((mpz_class(1) << (64 * size + top_bits - 2)) / modulus)
                  .get_ui()),
        radix(is_odd ? mpz_class((mpz_class(1) << 64 * size) % modulus) : 1) {}

  // Requires: a value that is not negative, and fits.
  std::vector<uint64_t> Words(const mpz_class& value) const {
    std::vector<uint64_t> words(size);
    std::copy_n(mpz_limbs_read(value.get_mpz_t()), mpz_size(value.get_mpz_t()),
                words.begin());
    return words;
  }

  size_t size;
  std::vector<uint64_t> p;
  bool is_odd;
  uint64_t negated_inverse;  // Modulo 2^64.
  int top_bits;              // In the last word.
  uint64_t ratio;            // 2^(bits + 62) / p.
  mpz_class radix;           // R mod p.
};

// A sum of products of words, in three words.
struct LimbColumn {
  [[gnu::always_inline]] void AddProduct(uint64_t a, const uint64_t& b) {
#if defined(__x86_64__)
    // GCC passes a sum of 128 bits through the stack.
    asm("mulq %4; addq %%rax, %0; adcq %%rdx, %1; adcq $0, %2"
        : "+&r"(low), "+&r"(middle), "+&r"(high), "+a"(a)
        : "m"(b)
        : "rdx", "cc");
#else
    __uint128_t sum = __uint128_t{middle} << 64 | low;
    high += __builtin_add_overflow(sum, __uint128_t{a} * b, &sum);
    low = sum;
    middle = sum >> 64;
#endif
  }

  uint64_t low = 0, middle = 0, high = 0;
};

// With kSize words, in unrolled loops; or if that is 0, with any number, in
// GMP's. Nothing allocates but NewSum, and that only for the second kind.
template <size_t kSize>
class LimbArithmetic {
 public:
  explicit LimbArithmetic(const LimbModulus& modulus)
      : m_(modulus), p_(modulus.p.data()) {}

  size_t size() const { return kSize > 0 ? kSize : m_.size; }

  // Room for a sum of 2 k + 1 words, and for a product beside it.
  auto NewSum() const {
    if constexpr (kSize > 0) {
      return std::array<uint64_t, 2 * kSize + 1>{};
    } else {
      return std::vector<uint64_t>(4 * size() + 1);
    }
  }

  // A loop, as a call of memmove would take longer than the copy.
  void Copy(const uint64_t* from, uint64_t* to) const {
#pragma GCC unroll 4
    for (size_t w = 0; w < kSize; ++w) to[w] = from[w];
    if constexpr (kSize == 0) mpn_copyi(to, from, size());
  }

  // The k words of sum += factor * x. Returns the carry.
  uint64_t AddMultiple(uint64_t* sum, const uint64_t* x,
                       uint64_t factor) const {
    if constexpr (kSize == 0) return mpn_addmul_1(sum, x, size(), factor);
    uint64_t carry = 0;
#pragma GCC unroll 4
    for (size_t w = 0; w < kSize; ++w) {
      const __uint128_t total = __uint128_t{x[w]} * factor + sum[w] + carry;
      sum[w] = total;
      carry = total >> 64;
    }
    return carry;
  }

  // Sets the 2 k + 1 words of `sum` to that of `count` products. The factors of
  // each are given by pair(index).
  template <typename Pair>
  [[gnu::always_inline]] void SumProducts(size_t count, Pair pair,
                                          uint64_t* sum) const {
    const size_t k = size();
    if constexpr (kSize == 0) {
      uint64_t* const product = sum + 2 * k + 1;
      std::fill(sum, product, 0);
      for (size_t l = 0; l < count; ++l) {
        const auto [a, b] = pair(l);
        mpn_mul_n(product, a, b, k);
        sum[2 * k] += mpn_add_n(sum, sum, product, 2 * k);
      }
    } else {
      // Word by word of the result, whose running sum then takes three
      // registers.
      LimbColumn column;
#pragma GCC unroll 8
      for (size_t w = 0; w < 2 * kSize - 1; ++w) {
        for (size_t l = 0; l < count; ++l) {
          const auto [a, b] = pair(l);
#pragma GCC unroll 4
          for (size_t v = 0; v < kSize; ++v)
            if (w - v < kSize) column.AddProduct(a[v], b[w - v]);
        }
        sum[w] = column.low;
        column = {column.middle, column.high};
      }
      sum[2 * k - 1] = column.low;
      sum[2 * k] = column.middle;
    }
  }

  // out = a * b / R. `sum` is from NewSum.
  void Multiply(const uint64_t* a, const uint64_t* b, uint64_t* sum,
                uint64_t* out) const {
    SumProducts(1, [&](size_t) { return std::pair(a, b); }, sum);
    Reduce(sum, out);
  }

  // Sets `out` to sum / R mod p, and spoils the sum.
  // Requires: fewer than 2^39 products.
  void Reduce(uint64_t* sum, uint64_t* out) const {
    const size_t k = size();
    if (!m_.is_odd) {
      if constexpr (kSize == 0) {
        return mpn_tdiv_qr(sum + 2 * k + 1, out, 0, sum, 2 * k + 1, p_, k);
      } else {
        uint64_t quotient[kSize + 2];
        return mpn_tdiv_qr(quotient, out, 0, sum, 2 * k + 1, p_, k);
      }
    }
    uint64_t carry = 0;
#pragma GCC unroll 4
    for (size_t w = 0; w < k; ++w) {
      const __uint128_t total =
          __uint128_t{AddMultiple(sum + w, p_, sum[w] * m_.negated_inverse)} +
          sum[w + k] + carry;
      sum[w + k] = total;
      carry = total >> 64;
    }
    sum[2 * k] += carry;
    ReduceShort(sum + k);
    Copy(sum + k, out);
  }

  // Reduces k + 1 words in place, by one estimated quotient.
  // Requires: a value below 2^40 p.
  [[gnu::always_inline]] void ReduceShort(uint64_t* x) const {
    constexpr int kKeptBits = 24;  // Of p, in the estimate.
    const size_t k = size();
    const int shift = m_.top_bits - kKeptBits;
    const __uint128_t window =
        shift >= 0 ? __uint128_t{x[k]} << 64 | x[k - 1]
                   : __uint128_t{x[k - 1]} << 64 | (k > 1 ? x[k - 2] : 0);
    const uint64_t top = window >> (shift & 63);
    const uint64_t quotient = __uint128_t{top} * m_.ratio >> (62 + kKeptBits);
    if constexpr (kSize == 0) {
      x[k] -= mpn_submul_1(x, p_, k, quotient);
    } else {
      uint64_t multiple[kSize] = {};
      const uint64_t carry = AddMultiple(multiple, p_, quotient);
      x[k] -= carry + Subtract(x, multiple);
    }
    while (x[k] != 0 || !IsBelowModulus(x)) [[unlikely]]
      x[k] -= Subtract(x, p_);
  }

  // Updates the element y with the element x.
  void Put(const uint64_t* x, Update update, uint64_t* y) const {
    if (update == Update::kAssign) {
      Copy(x, y);
    } else if (update == Update::kSubtract) {
      AddModulusIf(Subtract(y, x), y);
    } else {
      const uint64_t carry = AddMultiple(y, x, 1);
      AddModulusIf(Subtract(y, p_) - carry, y);
    }
  }

 private:
  // Returns the borrow.
  uint64_t Subtract(uint64_t* x, const uint64_t* y) const {
    if constexpr (kSize == 0) return mpn_sub_n(x, x, y, size());
    uint64_t borrow = 0;
#pragma GCC unroll 4
    for (size_t w = 0; w < kSize; ++w) {
      const __uint128_t difference = __uint128_t{x[w]} - y[w] - borrow;
      x[w] = difference;
      borrow = difference >> 127;
    }
    return borrow;
  }

  // No branch: half of them would be mispredicted.
  void AddModulusIf(uint64_t bit, uint64_t* x) const {
    AddMultiple(x, p_, bit);
  }

  bool IsBelowModulus(const uint64_t* x) const {
    size_t w = size() - 1;
    while (w > 0 && x[w] == p_[w]) --w;
    return x[w] < p_[w];
  }

  const LimbModulus& m_;
  const uint64_t* const p_;
};

// Returns use(arithmetic). From five words on, GMP's assembly is the faster.
template <typename Use>
auto WithLimbs(const LimbModulus& modulus, Use use) {
  switch (modulus.size) {
    case 1:
      return use(LimbArithmetic<1>(modulus));
    case 2:
      return use(LimbArithmetic<2>(modulus));
    case 3:
      return use(LimbArithmetic<3>(modulus));
    case 4:
      return use(LimbArithmetic<4>(modulus));
    default:
      return use(LimbArithmetic<0>(modulus));
  }
}

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_PACKED_LIMB_ARITHMETIC_H_
