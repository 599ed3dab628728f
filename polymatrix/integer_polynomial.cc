#include "lacuna/polymatrix/integer_polynomial.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "lacuna/field/polynomials.h"

namespace lacuna::internal {
namespace {

// Up to this length of the shorter factor, packing costs more than it saves.
constexpr size_t kMaxSchoolbookLength = 8;

size_t Bits(const IntegerPolynomial& f) {
  size_t bits = 0;
  for (const mpz_class& coefficient : f)
    bits = std::max(bits, mpz_sizeinbase(coefficient.get_mpz_t(), 2));
  return bits;
}

// The limbs that hold any coefficient of f g, with its sign.
size_t ProductLimbs(const IntegerPolynomial& f, const IntegerPolynomial& g) {
  return (Bits(f) + Bits(g) + std::bit_width(std::min(f.size(), g.size()))) /
             GMP_NUMB_BITS +
         1;
}

// f(2^(64 limbs)). Requires: coefficients of at most that many limbs.
mpz_class Packed(const IntegerPolynomial& f, size_t limbs) {
  mpz_class sides[2];
  for (const int sign : {1, -1}) {
    mp_limb_t* out = nullptr;
    mpz_ptr side = sides[sign < 0].get_mpz_t();
    for (size_t i = 0; i < f.size(); ++i) {
      if (sgn(f[i]) != sign) continue;
      if (out == nullptr) {
        out = mpz_limbs_write(side, f.size() * limbs);
        std::fill_n(out, f.size() * limbs, 0);
      }
      std::copy_n(mpz_limbs_read(f[i].get_mpz_t()), mpz_size(f[i].get_mpz_t()),
                  out + i * limbs);
    }
    if (out != nullptr) mpz_limbs_finish(side, f.size() * limbs);
  }
  sides[0] -= sides[1];
  return std::move(sides[0]);
}

// The polynomial with the least coefficients that is packed as `value`.
IntegerPolynomial Unpacked(const mpz_class& value, size_t limbs) {
  const size_t size = mpz_size(value.get_mpz_t()), bits = GMP_NUMB_BITS * limbs;
  const mpz_class base = mpz_class(1) << bits;
  IntegerPolynomial f(size / limbs + 2);
  bool carry = false;
  for (size_t i = 0; i < f.size(); ++i) {
    if (i * limbs < size) {
      mpz_t digit;
      mpz_set(f[i].get_mpz_t(),
              mpz_roinit_n(digit, mpz_limbs_read(value.get_mpz_t()) + i * limbs,
                           std::min(limbs, size - i * limbs)));
    }
    if (carry) ++f[i];
    carry = mpz_sizeinbase(f[i].get_mpz_t(), 2) >= bits;
    if (carry) f[i] -= base;
    if (value < 0) f[i] = -f[i];
  }
  Trim(f);
  return f;
}

// g = f^e satisfies f g' = e f' g, which gives each coefficient from the last
// few (J. C. P. Miller's recurrence).
IntegerPolynomial PowerByRecurrence(IntegerPolynomial f, size_t exponent) {
  const size_t zeros =
      std::find_if(f.begin(), f.end(), [](const auto& c) { return c != 0; }) -
      f.begin();
  f.erase(f.begin(), f.begin() + zeros);
  IntegerPolynomial g((f.size() - 1) * exponent + 1);
  mpz_pow_ui(g[0].get_mpz_t(), f[0].get_mpz_t(), exponent);
  mpz_class weight;
  for (size_t k = 1; k < g.size(); ++k) {
    for (size_t i = 1; i < f.size() && i <= k; ++i) {
      weight = f[i] * static_cast<int64_t>((exponent + 1) * i - k);
      mpz_addmul(g[k].get_mpz_t(), weight.get_mpz_t(), g[k - i].get_mpz_t());
    }
    weight = f[0] * k;
    mpz_divexact(g[k].get_mpz_t(), g[k].get_mpz_t(), weight.get_mpz_t());
  }
  g.insert(g.begin(), zeros * exponent, mpz_class());
  return g;
}

}  // namespace

IntegerPolynomial Product(const IntegerPolynomial& f,
                          const IntegerPolynomial& g) {
  if (f.empty() || g.empty()) return {};
  if (std::min(f.size(), g.size()) > kMaxSchoolbookLength) {
    const size_t limbs = ProductLimbs(f, g);
    return Unpacked(Packed(f, limbs) * Packed(g, limbs), limbs);
  }
  IntegerPolynomial product(f.size() + g.size() - 1);
  for (size_t i = 0; i < f.size(); ++i) {
    for (size_t j = 0; j < g.size(); ++j)
      mpz_addmul(product[i + j].get_mpz_t(), f[i].get_mpz_t(),
                 g[j].get_mpz_t());
  }
  return product;
}

IntegerPolynomial Product(const PolynomialPowers& factors,
                          const mpz_class& modulus, ProgressMeter& progress) {
  // The two shortest go first, which keeps the factors of a product alike.
  std::multimap<size_t, IntegerPolynomial> by_length = {{1, {1}}};
  for (const auto& [f, exponent] : factors) {
    progress.Poll();
    if (modulus == 0 && exponent > f.size()) {
      by_length.emplace(exponent * f.size(), PowerByRecurrence(f, exponent));
    } else {
      for (size_t k = 0; k < exponent; ++k) by_length.emplace(f.size(), f);
    }
  }
  const auto take = [&] {
    return std::move(by_length.extract(by_length.begin()).mapped());
  };
  while (by_length.size() > 1) {
    progress.Poll();
    IntegerPolynomial product = take();
    product = Product(product, take());
    for (size_t i = 0; modulus != 0 && i < product.size(); ++i)
      mpz_mod(product[i].get_mpz_t(), product[i].get_mpz_t(),
              modulus.get_mpz_t());
    const size_t length = product.size();
    by_length.emplace(length, std::move(product));
  }
  return take();
}

std::optional<IntegerPolynomial> ExactQuotient(const IntegerPolynomial& f,
                                               const IntegerPolynomial& g) {
  if (f.empty()) return f;
  if (f.size() < g.size()) return std::nullopt;
  // By Mignotte's bound, a true quotient passes the test below by then.
  const size_t most_bits = Bits(f) + Bits(g) + 3 * f.size() + GMP_NUMB_BITS;
  size_t limbs =
      (std::max(Bits(f), Bits(g)) + 2 * std::bit_width(f.size()) + 8) /
          GMP_NUMB_BITS +
      1;
  for (mpz_class quotient, remainder;; limbs += limbs / 2 + 1) {
    mpz_tdiv_qr(quotient.get_mpz_t(), remainder.get_mpz_t(),
                Packed(f, limbs).get_mpz_t(), Packed(g, limbs).get_mpz_t());
    if (remainder != 0) return std::nullopt;
    IntegerPolynomial q = Unpacked(quotient, limbs);
    // Then q g and f are small, and packed alike, so they are equal.
    if (ProductLimbs(q, g) <= limbs) return q;
    if (GMP_NUMB_BITS * limbs > most_bits) return std::nullopt;
  }
}

IntegerPolynomial Primitive(IntegerPolynomial f) {
  mpz_class content;
  for (size_t i = f.size(); i-- > 0 && content != 1;)
    content = gcd(content, f[i]);
  if (!f.empty() && f.back() < 0) content = -content;
  for (size_t i = 0; i < f.size() && content != 1; ++i)
    mpz_divexact(f[i].get_mpz_t(), f[i].get_mpz_t(), content.get_mpz_t());
  return f;
}

// From the gcd of their values at a point past twice their coefficients. If
// that gives a common divisor, it is the greatest; and it does once the point
// is large enough (Char, Geddes and Gonnet, 1989).
IntegerPolynomial GreatestCommonDivisor(const IntegerPolynomial& f,
                                        const IntegerPolynomial& g) {
  for (size_t limbs = (std::max(Bits(f), Bits(g)) + 4) / GMP_NUMB_BITS + 1;;
       limbs *= 2) {
    IntegerPolynomial common =
        Primitive(Unpacked(gcd(Packed(f, limbs), Packed(g, limbs)), limbs));
    if (ExactQuotient(f, common) && ExactQuotient(g, common)) return common;
  }
}

IntegerPolynomial SquarefreePart(const IntegerPolynomial& f) {
  IntegerPolynomial derivative(f.size() - 1);
  for (size_t i = 1; i < f.size(); ++i) derivative[i - 1] = f[i] * i;
  return ExactQuotient(f, GreatestCommonDivisor(f, derivative)).value();
}

// Fitted to GMP 6.2: its schoolbook, Toom and FFT ranges.
double IntegerProductNanoseconds(double bits) {
  const double limbs = bits / GMP_NUMB_BITS;
  return 25 +
         std::min({limbs * limbs, 12 * std::pow(limbs, 1.38), 600 * limbs});
}

}  // namespace lacuna::internal
