#ifndef LACUNA_INTEGER_RESIDUE_RINGS_H_
#define LACUNA_INTEGER_RESIDUE_RINGS_H_

#include <gmpxx.h>

#include <cstdint>
#include <utility>

// The integers modulo any number, with elements in [0, modulus).
namespace lacuna::internal {

class WordRing {
 public:
  using Element = uint64_t;
  using Sum = __uint128_t;  // Of up to 2^32 products.
  static constexpr size_t kMaxBits = 48;
  static constexpr size_t kMaxBitsWithoutSums = 64;

  explicit WordRing(const mpz_class& modulus) : modulus_(modulus.get_ui()) {}

  Element From(mpz_srcptr value) const { return mpz_fdiv_ui(value, modulus_); }
  Element Reduce(Sum sum) const {
    return sum >> 64 == 0 ? static_cast<uint64_t>(sum) % modulus_
                          : sum % modulus_;
  }
  Element MultiplyAdd(Element a, Element b, Element c) const {
    return Reduce(Sum{a} * b + c);
  }
  static void AddProduct(Sum& sum, Element a, Element b) { sum += Sum{a} * b; }
  static uint64_t Word(Element a) { return a; }

 private:
  uint64_t modulus_;
};

class BigRing {
 public:
  using Element = mpz_class;
  using Sum = mpz_class;

  explicit BigRing(mpz_class modulus) : modulus_(std::move(modulus)) {}

  Element From(mpz_srcptr value) const {
    Element residue;
    mpz_mod(residue.get_mpz_t(), value, modulus_.get_mpz_t());
    return residue;
  }
  Element Reduce(const Sum& sum) const { return sum % modulus_; }
  Element MultiplyAdd(const Element& a, const Element& b,
                      const Element& c) const {
    return (a * b + c) % modulus_;
  }
  static void AddProduct(Sum& sum, const Element& a, const Element& b) {
    mpz_addmul(sum.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
  }
  static uint64_t Word(const Element& a) { return a.get_ui(); }

 private:
  mpz_class modulus_;
};

// Calls use(ring) with the faster one that holds base^exponent.
template <typename Use>
auto WithPowerRing(const mpz_class& base, size_t exponent, Use use,
                   size_t word_bits = WordRing::kMaxBits) {
  mpz_class modulus;
  mpz_pow_ui(modulus.get_mpz_t(), base.get_mpz_t(), exponent);
  if (mpz_sizeinbase(modulus.get_mpz_t(), 2) <= word_bits)
    return use(WordRing(modulus));
  return use(BigRing(modulus));
}

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_RESIDUE_RINGS_H_
