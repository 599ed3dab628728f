#include "lacuna/lifting/search/real_search.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "lacuna/lifting/wide_integers.h"

namespace lacuna::internal {

RealSearch::RealSearch(size_t count, int64_t precision, const SearchPace& pace,
                       double first_attempt, bool warm_start, Random& random)
    : pace_(pace),
      warm_start_(warm_start),
      precision_(precision),
      weights_(count),
      settled_(pace.VectorCount(count)),
      recent_(settled_),
      next_scalar_(first_attempt),
      next_vector_(settled_.size() > 1
                       ? std::max(first_attempt, kFirstVectorBits)
                       : INFINITY),
      fed_(settled_) {
  for (int32_t& weight : weights_) weight = random.Between(1, 1 << kWeightBits);
}

void RealSearch::Append(int shift, absl::Span<const int64_t> digits) {
  for (size_t k = 0; k < recent_.size(); ++k) {
    __int128_t sum = 0;
    for (size_t i = k; i < digits.size(); i += recent_.size())
      sum += __int128_t{digits[i]} * weights_[i];
    recent_[k] = (recent_[k] << shift) + ToInteger(sum);
  }
  recent_bits_ += shift;
  precision_ += shift;
}

mpz_class RealSearch::Sum() const {
  mpz_class sum;
  for (const mpz_class& probe : settled_) sum += probe;
  return sum;
}

std::optional<mpz_class> RealSearch::Find(double error_bits) {
  const bool vector_due = precision_ >= next_vector_,
             scalar_due = precision_ >= next_scalar_;
  if (!vector_due && !scalar_due) return std::nullopt;
  for (size_t k = 0; k < settled_.size(); ++k) {
    settled_[k] = (settled_[k] << recent_bits_) + recent_[k];
    recent_[k] = 0;
  }
  recent_bits_ = 0;

  const int64_t probe_error =
      std::ceil(error_bits) + kWeightBits + std::bit_width(weights_.size()) + 4;
  // Whether d times the probes' sum is an integer, to within its error.
  const auto fits = [&](const std::optional<mpz_class>& d) {
    if (!d) return false;
    const int64_t error = mpz_sizeinbase(d->get_mpz_t(), 2) + probe_error;
    if (error + kMarginBits > precision_) return false;
    mpz_class rest = Sum() * *d + (mpz_class(1) << error);
    mpz_fdiv_r_2exp(rest.get_mpz_t(), rest.get_mpz_t(), precision_);
    return (rest >> (error + 1)) == 0;
  };
  if (vector_due) {
    if (auto d = VectorGuess(); fits(d)) return d;
  }
  if (scalar_due) {
    if (auto d = ScalarGuess(probe_error); fits(d)) return d;
  }
  return std::nullopt;
}

std::optional<mpz_class> RealSearch::ScalarGuess(int64_t error_bits) {
  const int64_t bound_bits = (precision_ - error_bits - kMarginBits) / 2 - 1;
  if (bound_bits < 0) return std::nullopt;
  next_scalar_ =
      pace_.NextScalarAttempt(precision_, vector_ && !vector_->finished());
  const mpz_class sum = Sum();
  if (expansion_ && warm_start_) {
    const size_t shift = precision_ - expanded_precision_;
    expansion_->Refine(shift, sum - (expanded_ << shift));
  } else {
    expansion_.emplace(
        *ContinuedFraction::Create(sum, mpz_class(1) << precision_));
  }
  expanded_ = sum;
  expanded_precision_ = precision_;
  return expansion_->Convergent(mpz_class(1) << bound_bits)->get_den();
}

std::optional<mpz_class> RealSearch::VectorGuess() {
  if (!vector_)
    vector_.emplace(*VectorReconstructor::CreateReal(settled_.size()));
  const size_t shift = precision_ - fed_precision_;
  for (size_t k = 0; k < fed_.size(); ++k)
    fed_[k] = settled_[k] - (fed_[k] << shift);
  vector_->Feed(fed_, shift).IgnoreError();  // There is a chunk each.
  fed_ = settled_;
  fed_precision_ = precision_;
  next_vector_ = vector_->finished()
                     ? INFINITY
                     : precision_ + 64.0 + 1.0 * precision_ / kVectorFeeds;
  const auto denominator = vector_->Denominator();
  if (!denominator.ok()) return std::nullopt;
  return *denominator;
}

}  // namespace lacuna::internal
