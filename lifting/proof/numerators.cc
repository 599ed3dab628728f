#include "lacuna/lifting/proof/numerators.h"

#include <cmath>

#include "lacuna/lifting/proof/batch_combination.h"

namespace lacuna::internal {
namespace {

// Neighbouring numbers share cache lines in the table.
constexpr size_t kGroup = 16;
// Setting up a batch costs about as much as this many numbers in it.
constexpr size_t kBatchOverhead = 80;

}  // namespace

// Fitted from 500 to 10^5 bits.
double OneByOneNanoseconds(double bits) {
  return 150 + 0.02 * std::pow(bits, 1.5);
}

double ScalingNanoseconds(double bits, bool narrow) {
  const double one_by_one = OneByOneNanoseconds(bits);
  return narrow ? std::min(one_by_one, CombinationNanoseconds(bits / 30, bits))
                : one_by_one;
}

std::vector<mpz_class> ScaleByDenominator(const DigitTable& table, size_t steps,
                                          const Radix& radix,
                                          const mpz_class& denominator,
                                          ThreadPool& pool) {
  const mpz_class modulus = radix.Power(steps);
  const mpz_class half = modulus / 2;
  const size_t bits = mpz_sizeinbase(modulus.get_mpz_t(), 2);
  const size_t count = table.count();
  std::vector<mpz_class> values(count);
  const bool batched =
      table.narrow() &&
      (count + kBatchOverhead) * CombinationNanoseconds(steps, bits) <
          count * OneByOneNanoseconds(bits);
  if (batched) {
    mpz_class term;  // denominator * base^k mod modulus.
    bool first = true;
    AddCombinations(
        steps, bits,
        [&]() -> const mpz_class& {
          term =
              std::exchange(first, false) ? denominator : term * radix.base();
          return term %= modulus;
        },
        [&](size_t i, size_t k, MatrixView<int32_t> out) {
          table.Copy(i, k, out);
        },
        absl::MakeSpan(values), pool);
  }
  const double each = batched ? bits / 30.0 : OneByOneNanoseconds(bits);
  pool.ForRanges(count, count * each / 10, [&](size_t first, size_t end) {
    Matrix<int64_t> digits(batched ? 0 : kGroup, steps);
    mpz_class product;
    for (size_t i = first; i < end; ++i) {
      if (!batched) {
        const size_t row = (i - first) % kGroup;
        if (row == 0)
          table.Copy(
              i, 0,
              digits.view().Block(0, 0, std::min(kGroup, end - i), steps));
        product = radix.FromDigits({digits.row(row), steps}) * denominator;
      }
      mpz_class& value = values[i];
      value = (batched ? value : product) % modulus;
      if (mpz_cmpabs(value.get_mpz_t(), half.get_mpz_t()) <= 0) continue;
      if (value > 0) {
        value -= modulus;
      } else {
        value += modulus;
      }
    }
  });
  return values;
}

}  // namespace lacuna::internal
