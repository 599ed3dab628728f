#include "lacuna/blackbox/stored/scaling.h"

#include <algorithm>
#include <bit>
#include <cstdlib>

#include "lacuna/blackbox/stored/numerators.h"

namespace lacuna::internal {
namespace {

void IncludeDenominator(const IntegerArray& denominators, size_t entry,
                        mpz_class& multiple) {
  const auto word = static_cast<uint64_t>(denominators.word(entry));
  if (word == 1) return;
  if (!denominators.is_small(entry)) {
    mpz_lcm(multiple.get_mpz_t(), multiple.get_mpz_t(), denominators[entry]);
  } else if (!multiple.fits_ulong_p() || multiple.get_ui() % word != 0) {
    mpz_lcm_ui(multiple.get_mpz_t(), multiple.get_mpz_t(), word);
  }
}

size_t TotalBits(const std::vector<mpz_class>& scales) {
  size_t bits = 0;
  for (const mpz_class& scale : scales)
    bits += mpz_sizeinbase(scale.get_mpz_t(), 2);
  return bits;
}

}  // namespace

ScaledMatrix::ScaledMatrix(const RationalMatrix& a, Lines lines) {
  const IntegerMatrix& numerators = Numerators(a);
  const IntegerArray& denominators = Denominators(a);
  if (a.is_integer() || lines == Lines::kNothing) {
    borrowed_ = &numerators;
    return;
  }
  row_scales_.resize(a.rows(), 1);
  column_scales_.resize(a.cols(), 1);
  for (size_t i = 0; i < a.rows(); ++i) {
    numerators.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      IncludeDenominator(denominators, entry, row_scales_[i]);
      if (lines != Lines::kRows)
        IncludeDenominator(denominators, entry, column_scales_[j]);
    });
  }
  const bool by_rows = lines == Lines::kRows ||
                       TotalBits(row_scales_) <= TotalBits(column_scales_);
  (by_rows ? column_scales_ : row_scales_) = std::vector<mpz_class>();

  static_cast<Pattern&>(owned_) = numerators;
  owned_.value.Reserve(numerators.entries());
  mpz_class scaled;
  for (size_t i = 0; i < a.rows(); ++i) {
    numerators.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      const mpz_class& scale = by_rows ? row_scales_[i] : column_scales_[j];
      int64_t word = 0;
      if (scale.fits_slong_p() && numerators.value.is_small(entry) &&
          denominators.is_small(entry) &&
          !__builtin_mul_overflow(scale.get_si() / denominators.word(entry),
                                  numerators.value.word(entry), &word)) {
        owned_.value.Append(word);
        return;
      }
      mpz_divexact(scaled.get_mpz_t(), scale.get_mpz_t(), denominators[entry]);
      mpz_mul(scaled.get_mpz_t(), scaled.get_mpz_t(), numerators.value[entry]);
      owned_.value.Append(scaled.get_mpz_t());
    });
  }
}

double SmallFractionScaleBits(const RationalMatrix& a) {
  const IntegerMatrix& numerators = Numerators(a);
  const IntegerArray& denominators = Denominators(a);
  if (a.is_integer() || !numerators.dense) return 0;
  uint64_t above = 0, below = 0;
  for (size_t entry = 0; entry < numerators.entries(); ++entry) {
    above |= std::abs(numerators.value.word(entry));
    below |= denominators.word(entry);
  }
  if ((above | below) >> kMaxFractionBits != 0) return 0;
  // The product of a row's denominators, or the least multiple of them all.
  const double product_bits = 1.0 * a.cols() * std::bit_width(below);
  std::vector<uint32_t> seen(1 << 16);  // A hash, which may forget.
  mpz_class multiple = 1;
  for (size_t entry = 0; entry < numerators.entries(); ++entry) {
    const uint32_t word = denominators.word(entry);
    if (seen[word % seen.size()] == word) continue;
    seen[word % seen.size()] = word;
    IncludeDenominator(denominators, entry, multiple);
    if (mpz_sizeinbase(multiple.get_mpz_t(), 2) > product_bits)
      return product_bits;
  }
  return mpz_sizeinbase(multiple.get_mpz_t(), 2);
}

}  // namespace lacuna::internal
