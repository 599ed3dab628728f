#include "lacuna/lifting/proof/equations.h"

#include "lacuna/elimination/fractions/substitution.h"

namespace lacuna::internal {

Equations::Equations(const RationalMatrix& a, std::optional<mpz_class> modulus,
                     ProgressMeter& progress)
    : scaled_(a, ScaledMatrix::Lines::kRows),
      modulus_(std::move(modulus)),
      progress_(progress) {}

uint32_t Equations::FirstFalse(absl::Span<const uint32_t> rows,
                               FractionVector& x, const RationalMatrix& b,
                               size_t column) const {
  FractionSum sum(x);
  for (const uint32_t i : rows) {
    if (i % 256 == 0) progress_.Poll();
    mpq_class target = b.at(i, column);
    if (!scaled_.row_scales().empty()) target *= scaled_.row_scales()[i];
    sum.Start(target.get_num_mpz_t(), target.get_den_mpz_t());
    sum.SubtractRow(scaled_.matrix(), i);
    if (modulus_ ? sum.numerator() % *modulus_ != 0 : !sum.is_zero()) return i;
  }
  return kNoIndex;
}

uint32_t Equations::FirstFraction(FractionVector& x) const {
  FractionSum sum(x);
  const mpz_class one = 1;
  for (size_t i = 0; i < scaled_.matrix().rows(); ++i) {
    sum.Start(IntegerView(0));
    sum.SubtractRow(scaled_.matrix(), i);
    if (!sum.IsMultipleOf(
            scaled_.row_scales().empty() ? one : scaled_.row_scales()[i]))
      return i;
  }
  return kNoIndex;
}

}  // namespace lacuna::internal
