#ifndef LACUNA_BLACKBOX_STORED_INTEGER_ARRAY_H_
#define LACUNA_BLACKBOX_STORED_INTEGER_ARRAY_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/prime_field.h"

namespace lacuna::internal {

static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8);

// A read-only GMP integer over limbs that live elsewhere, or over one word.
class IntegerView {
 public:
  explicit IntegerView(int64_t word)
      : limb_(word < 0 ? -static_cast<uint64_t>(word) : word),
        value_ MPZ_ROINIT_N(&limb_, (word > 0) - (word < 0)) {}
  IntegerView(const mp_limb_t* limbs, int signed_size)
      : value_ MPZ_ROINIT_N(const_cast<mp_limb_t*>(limbs), signed_size) {}
  IntegerView(const IntegerView&) = delete;

  // NOLINTNEXTLINE(google-explicit-constructor): stands in for an mpz_t.
  operator mpz_srcptr() const { return value_; }
  mpz_srcptr get() const { return value_; }

 private:
  mp_limb_t limb_ = 0;
  mpz_t value_;
};

// An append-only array of integers of any size. Those below 2^62 in magnitude
// are "small": they take one word and no allocation.
class IntegerArray {
 public:
  size_t size() const { return words_.size(); }
  bool empty() const { return words_.empty(); }
  bool all_small() const { return limbs_.empty(); }
  bool is_small(size_t i) const { return words_[i] < kLarge; }
  // The value if it is small, else a number of at least 2^62.
  int64_t word(size_t i) const { return words_[i]; }
  const int64_t* words() const { return words_.data(); }

  // Valid until the next append.
  IntegerView operator[](size_t i) const { return ValueOf(words_[i]); }
  // The same two, for a word(i) that has been parted from its index.
  static bool IsSmall(int64_t word) { return word < kLarge; }
  IntegerView ValueOf(int64_t word) const {
    if (IsSmall(word)) return IntegerView(word);
    const mp_limb_t* header = &limbs_[word - kLarge];
    return {header + 1, static_cast<int>(*header)};
  }

  uint64_t Residue(size_t i, const PrimeField& field) const {
    return is_small(i) ? field.ReduceSigned(words_[i])
                       : mpz_fdiv_ui((*this)[i], field.modulus());
  }

  // The limbs that all large values take.
  size_t limbs() const { return limbs_.size(); }

  void Reserve(size_t count, size_t limbs = 0) {
    words_.reserve(count);
    limbs_.reserve(limbs);
  }
  void Append(int64_t value) {
    if (value > -kLarge && value < kLarge) {
      words_.push_back(value);
    } else {
      Append(IntegerView(value).get());
    }
  }
  void Append(mpz_srcptr value);
  void AppendFrom(const IntegerArray& other, size_t i) {
    if (other.is_small(i)) {
      words_.push_back(other.words_[i]);
    } else {
      Append(other[i].get());
    }
  }
  // The same values in another order, which place(from, to) gives to the words.
  template <typename Place>
  IntegerArray Rearranged(Place place) const {
    IntegerArray result;
    result.words_.resize(size());
    result.limbs_ = limbs_;
    place(words_.data(), result.words_.data());
    return result;
  }
  // Appends copies of a small value until there are `size` values.
  void PadTo(size_t size, int64_t value) { words_.resize(size, value); }

 private:
  static constexpr int64_t kLarge = int64_t{1} << 62;

  // A large value's word is kLarge plus the place in limbs_ of its signed limb
  // count, which its limbs follow.
  std::vector<int64_t> words_;
  std::vector<mp_limb_t> limbs_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_INTEGER_ARRAY_H_
