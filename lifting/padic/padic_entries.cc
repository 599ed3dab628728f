#include "lacuna/lifting/padic/padic_entries.h"

#include "lacuna/lifting/few_entries.h"
#include "lacuna/ratrecon/radix.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {

PadicEntries::PadicEntries(const LiftingTask& task, const TeamPrimes& members)
    : task_(task), members_(members), own_(members.own_count()) {
  for (Expansion& own : own_) {
    own.digits.resize(task.b.size() * task.wanted.size());
    for (size_t i = 0; task.halved && i < task.a.rows(); ++i)
      own.last_residual.push_back(task.b[0][i].get_si());
  }
  double above = task.bounds.numerator_bits;
  // The digits are then those of b_i times the unknown.
  if (task.halved) above += task.bounds.rhs_bits;
  const auto power = [](double bits) -> mpz_class {
    return mpz_class(1) << static_cast<size_t>(std::ceil(bits));
  };
  bounds_ = {.numerator = power(above),
             .denominator = power(task.bounds.determinant_bits)};
  needed_ = (above + task.bounds.determinant_bits + 4) / members.StepBits() + 1;
}

void PadicEntries::Append(size_t prime, MatrixView<const int64_t> y,
                          MatrixView<const int64_t> residual) {
  auto& [all_digits, last_residual, carry] = own_[prime];
  if (!task_.halved) {
    auto digits = all_digits.begin();
    for (size_t c = 0; c < y.rows; ++c) {
      for (const uint32_t j : task_.wanted) (digits++)->push_back(y(c, j));
    }
    return;
  }
  // b' A^-1 b is the sum over k of p^(2k) y_k' (r_k + p r_(k+1)).
  const int64_t* const residuals[] = {last_residual.data(), residual.row(0)};
  for (const int64_t* r : residuals) {
    carry += ExactDot(y.row(0), r, y.cols);
    all_digits[0].push_back(
        mpz_fdiv_q_ui(carry.get_mpz_t(), carry.get_mpz_t(),
                      members_.primes[members_.first_own() + prime]));
  }
  std::copy_n(residual.row(0), y.cols, last_residual.begin());
}

Columns PadicEntries::Reconstruct() const {
  const size_t count = own_[0].digits[0].size();
  const std::vector<Radix> radixes = RadixesOf(members_.own(), count);
  const TeamModuli moduli(members_, count);
  std::vector<FractionVector> x(task_.b.size(), FractionVector(task_.a.cols));
  size_t entry = 0;
  for (FractionVector& column : x) {
    for (const uint32_t j : task_.wanted) {
      std::vector<mpz_class> residues(own_.size());
      for (size_t k = 0; k < own_.size(); ++k)
        residues[k] = radixes[k].FromDigits(own_[k].digits[entry]);
      ++entry;
      // By Cramer's rule the fraction is within the bounds, so it is found.
      mpq_class value = ValueOrFail(
          lacuna::Reconstruct(moduli.Combine(members_, std::move(residues)),
                              moduli.product, bounds_));
      if (task_.halved) value /= task_.b[0][j];
      column.Set(j, value);
    }
  }
  return x;
}

}  // namespace lacuna::internal
