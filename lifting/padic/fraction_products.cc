#include "lacuna/lifting/padic/fraction_products.h"

#include "lacuna/blackbox/stored/row_residues.h"

namespace lacuna::internal {

FractionProducts::FractionProducts(const IntegerMatrix& a,
                                   const IntegerArray& denominators,
                                   const PrimeField& field, size_t columns,
                                   ThreadPool& pool)
    : n_(a.rows()),
      modulus_(field),
      numerators_(n_ * n_),
      denominators_(n_ * n_),
      inverses_(n_ * n_),
      carries_(columns * n_ * n_),
      digits_(columns, n_) {
  pool.ForRanges(n_, 4.0 * n_ * n_, [&](size_t i, size_t end) {
    RowResidues residues(field, a, &denominators);
    for (; i < end; ++i) {
      std::copy_n(a.value.words() + i * n_, n_, &numerators_[i * n_]);
      std::copy_n(denominators.words() + i * n_, n_, &denominators_[i * n_]);
      std::copy_n(residues.Inverses(i), n_, &inverses_[i * n_]);
      for (size_t c = 0; c < columns; ++c)
        std::fill_n(&carries_[(c * n_ + i) * n_], n_, 0);
    }
  });
}

void FractionProducts::Load(MatrixView<const int64_t> y) {
  for (size_t c = 0; c < y.rows; ++c) {
    for (size_t j = 0; j < n_; ++j) {
      digits_(c, j) = static_cast<int32_t>(y(c, j));
      if (y(c, j) == 0) continue;
      first_ = std::min(first_, j);
      last_ = std::max(last_, j);
    }
  }
}

FractionSums FractionProducts::NextDigit(size_t c, size_t i) {
  if (first_ > last_) return {0, 0};
  const size_t at = i * n_ + first_;
  return BestKernels().divide_fractions(
      {&numerators_[at], &denominators_[at], &inverses_[at],
       &carries_[c * n_ * n_ + at]},
      digits_.row(c) + first_, last_ + 1 - first_, modulus_);
}

}  // namespace lacuna::internal
