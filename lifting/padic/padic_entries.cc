#include "lacuna/lifting/padic/padic_entries.h"

#include "lacuna/lifting/few_entries.h"
#include "lacuna/ratrecon/radix.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {

PadicEntries::PadicEntries(const LiftingTask& task, const TeamPrimes& members)
    : task_(task),
      members_(members),
      prime_(members.primes[members.team.rank()]),
      digits_(task.b.size() * task.wanted.size()) {
  double above = task.bounds.numerator_bits;
  if (task.halved) {  // The digits are those of b_i times the unknown.
    above += task.bounds.rhs_bits;
    for (const mpz_class& entry : task.b[0])
      last_residual_.push_back(entry.get_si());
  }
  const auto power = [](double bits) -> mpz_class {
    return mpz_class(1) << static_cast<size_t>(std::ceil(bits));
  };
  bounds_ = {.numerator = power(above),
             .denominator = power(task.bounds.determinant_bits)};
  needed_ = (above + task.bounds.determinant_bits + 4) / members.StepBits() + 1;
}

void PadicEntries::Append(MatrixView<const int64_t> y,
                          MatrixView<const int64_t> residual) {
  if (!task_.halved) {
    auto digits = digits_.begin();
    for (size_t c = 0; c < y.rows; ++c) {
      for (const uint32_t j : task_.wanted) (digits++)->push_back(y(c, j));
    }
    return;
  }
  // b' A^-1 b is the sum over k of p^(2k) y_k' (r_k + p r_(k+1)).
  const int64_t* const residuals[] = {last_residual_.data(), residual.row(0)};
  for (const int64_t* r : residuals) {
    carry_ += ExactDot(y.row(0), r, y.cols);
    digits_[0].push_back(
        mpz_fdiv_q_ui(carry_.get_mpz_t(), carry_.get_mpz_t(), prime_));
  }
  std::copy_n(residual.row(0), y.cols, last_residual_.begin());
}

Columns PadicEntries::Reconstruct() const {
  const size_t count = digits_[0].size();
  const Radix radix = *Radix::Create(prime_, count);
  const TeamModuli moduli(members_, count);
  std::vector<FractionVector> x(task_.b.size(), FractionVector(task_.a.cols));
  auto digits = digits_.begin();
  for (FractionVector& column : x) {
    for (const uint32_t j : task_.wanted) {
      mpz_class residue = radix.FromDigits(*digits++) % moduli.own_modulus;
      if (residue < 0) residue += moduli.own_modulus;
      // By Cramer's rule the fraction is within the bounds, so it is found.
      mpq_class value = ValueOrFail(lacuna::Reconstruct(
          moduli.Combine(members_, residue), moduli.product, bounds_));
      if (task_.halved) value /= task_.b[0][j];
      column.Set(j, value);
    }
  }
  return x;
}

}  // namespace lacuna::internal
