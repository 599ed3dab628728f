#include "lacuna/ratrecon/radix.h"

#include <algorithm>
#include <limits>

#include "absl/status/status.h"
#include "lacuna/ratrecon/words.h"

namespace lacuna {
namespace {

using ratrecon_internal::AddProduct;
using ratrecon_internal::Int128;

constexpr uint64_t kMaxBase = std::numeric_limits<int64_t>::max();

// Horner's rule serves up to this many word-size groups of digits: about where
// GMP's products stop being quadratic.
constexpr size_t kLeafGroups = 32;

}  // namespace

absl::StatusOr<Radix> Radix::Create(uint64_t base, size_t max_digits) {
  if (base < 2 || base > kMaxBase) {
    return absl::InvalidArgumentError("the base must lie in [2, 2^63)");
  }
  return Radix(base, max_digits);
}

Radix::Radix(uint64_t base, size_t max_digits)
    : base_(base), group_base_(base) {
  while (group_base_ <= kMaxBase / base_) {
    group_base_ *= base_;
    ++group_digits_;
  }
  if (max_digits <= LeafDigits()) return;
  powers_.resize(SplitLevel(max_digits) + 1);
  powers_[0] = Power(LeafDigits());
  for (size_t i = 1; i < powers_.size(); ++i) {
    powers_[i] = powers_[i - 1] * powers_[i - 1];
  }
}

mpz_class Radix::FromDigits(absl::Span<const int64_t> digits) const {
  if (digits.size() <= LeafDigits()) return FromLeaf(digits);
  const int level = SplitLevel(digits.size());
  const size_t cut = LeafDigits() << level;
  mpz_class value = FromDigits({digits.data(), cut});
  const mpz_class high = FromDigits({digits.data() + cut, digits.size() - cut});
  if (std::has_single_bit(base_)) {
    value += high << (cut * std::countr_zero(base_));
  } else {
    mpz_class storage;
    AddProduct(value, high, LevelPower(level, storage));
  }
  return value;
}

void Radix::ToDigits(const mpz_class& value, absl::Span<int64_t> digits) const {
  Split(value, digits);
}

mpz_class Radix::Power(size_t exponent) const {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), base_, exponent);
  return power;
}

size_t Radix::LeafDigits() const { return kLeafGroups * group_digits_; }

int Radix::SplitLevel(size_t count) const {
  return static_cast<int>(std::bit_width((count - 1) / LeafDigits())) - 1;
}

const mpz_class& Radix::LevelPower(int level, mpz_class& storage) const {
  if (static_cast<size_t>(level) < powers_.size()) return powers_[level];
  storage = Power(LeafDigits() << level);
  return storage;
}

mpz_class Radix::FromLeaf(absl::Span<const int64_t> digits) const {
  mpz_class value;
  if (digits.empty()) return value;
  const size_t groups = (digits.size() - 1) / group_digits_ + 1;
  mp_limb_t* limbs =
      mpz_limbs_write(value.get_mpz_t(), static_cast<mp_size_t>(groups + 2));

  // The sum so far is top * 2^(64 size) + limbs, with a signed top. A group is
  // below 2^64 * base^(group_digits_ - 1) <= 2^126 in magnitude, and so is
  // top * group_base_, so that their sum cannot overflow.
  mp_size_t size = 0;
  int64_t top = 0;
  size_t next = digits.size();
  for (size_t g = groups; g-- > 0;) {
    Int128 group = digits[--next];
    while (next > g * group_digits_) group = group * base_ + digits[--next];

    Int128 high = Int128{top} * group_base_;
    if (size == 0) {
      high += group;
    } else {
      high += mpn_mul_1(limbs, limbs, size, group_base_);
      for (mp_size_t i = 0; i < size && group != 0; ++i) {
        group += limbs[i];
        limbs[i] = static_cast<mp_limb_t>(group);
        group >>= 64;
      }
      high += group;
    }
    if (high != static_cast<int64_t>(high)) {
      limbs[size++] = static_cast<mp_limb_t>(high);
      high >>= 64;
    }
    top = static_cast<int64_t>(high);
  }
  limbs[size++] = static_cast<mp_limb_t>(top);
  if (top < 0) mpn_neg(limbs, limbs, size);
  mpz_limbs_finish(value.get_mpz_t(), top < 0 ? -size : size);
  return value;
}

// Floor division throughout makes negative and oversized values come out right.
void Radix::Split(mpz_class value, absl::Span<int64_t> digits) const {
  if (digits.size() <= LeafDigits()) {
    for (size_t i = 0; i < digits.size();) {
      uint64_t group =
          mpz_fdiv_q_ui(value.get_mpz_t(), value.get_mpz_t(), group_base_);
      for (const size_t end = std::min(i + group_digits_, digits.size());
           i < end; ++i) {
        digits[i] = static_cast<int64_t>(group % base_);
        group /= base_;
      }
    }
    return;
  }
  const int level = SplitLevel(digits.size());
  const size_t cut = LeafDigits() << level;
  mpz_class high, storage;
  mpz_fdiv_qr(high.get_mpz_t(), value.get_mpz_t(), value.get_mpz_t(),
              LevelPower(level, storage).get_mpz_t());
  Split(std::move(value), {digits.data(), cut});
  Split(std::move(high), {digits.data() + cut, digits.size() - cut});
}

}  // namespace lacuna
