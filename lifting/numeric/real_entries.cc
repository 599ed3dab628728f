#include "lacuna/lifting/numeric/real_entries.h"

#include <mutex>

#include "lacuna/lifting/few_entries.h"
#include "lacuna/ratrecon/continued_fraction.h"

namespace lacuna::internal {

RealEntries::RealEntries(const LiftingTask& task,
                         const std::vector<mpz_class>& b,
                         const NumericSystem& system,
                         const Approximation& approximation)
    : task_(task),
      b_(b),
      approximation_(approximation),
      inverse_bits_(system.dominance()->inverse_bits),
      determinant_bits_(std::ceil(std::min<double>(
          task.bounds.determinant_bits,
          system.DefiniteDeterminantBits().value_or(INFINITY)))),
      halved_(task.halved && approximation.precision() == 0),
      values_(task.wanted.size()) {}

void RealEntries::Append(ThreadPool& pool) {
  const int shift = approximation_.shift();
  const std::vector<int64_t>& y = approximation_.digits();
  if (!halved_) {
    for (size_t k = 0; k < values_.size(); ++k) {
      values_[k] <<= shift;
      values_[k] += y[task_.wanted[k]];
    }
    return;
  }
  // For q = r' A^-1 r: 4^shift q_old = q_new + y' (2^shift r_old + r_new).
  values_[0] <<= 2 * shift;
  std::mutex mutex;
  pool.ForRanges(y.size(), 2.0 * y.size(), [&](size_t first, size_t end) {
    const auto dot = [&](const std::vector<int64_t>& r) {
      return ExactDot(&y[first], &r[first], end - first);
    };
    const mpz_class part = (dot(approximation_.previous_residual()) << shift) +
                           dot(approximation_.residual());
    const std::lock_guard lock(mutex);
    values_[0] += part;
  });
}

double RealEntries::Progress() const {
  // The error is A^-1 r / 2^k, or r' A^-1 r / 4^k.
  const double gained =
      approximation_.precision() - approximation_.residual_bits();
  const double exact_bits =
      (halved_ ? 2 * gained - std::log2(b_.size()) : gained) - inverse_bits_;
  return approximation_.precision() < 0
             ? 0
             : exact_bits / (2.0 * determinant_bits_ + 2);
}

FractionVector RealEntries::Reconstruct() const {
  FractionVector x(b_.size());
  const mpz_class one = mpz_class(1)
                        << approximation_.precision() * (halved_ ? 2 : 1);
  for (size_t k = 0; k < values_.size(); ++k) {
    const mpq_class value =
        *LastConvergent(values_[k], one, mpz_class(1) << determinant_bits_);
    x.Set(task_.wanted[k], halved_ ? value / b_[task_.wanted[k]] : value);
  }
  return x;
}

}  // namespace lacuna::internal
