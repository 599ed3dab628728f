#include "lacuna/lifting/denominator_search.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "lacuna/ratrecon/reconstruct.h"

namespace lacuna::internal {
namespace {

std::optional<Candidate> CandidateFrom(
    const absl::StatusOr<mpq_class>& fraction) {
  if (!fraction.ok()) return std::nullopt;
  return Candidate{fraction->get_den(),
                   mpz_sizeinbase(fraction->get_num_mpz_t(), 2)};
}

}  // namespace

DenominatorSearch::DenominatorSearch(const Radix& radix, size_t count,
                                     const SearchPace& pace,
                                     size_t first_attempt, Random& random)
    : radix_(radix),
      pace_(pace),
      digit_bits_(std::log2(radix.base())),
      probes_(radix, count, pace.VectorCount(count), random),
      next_scalar_(first_attempt),
      next_vector_(
          std::max<size_t>(first_attempt, kFirstVectorBits / digit_bits_)) {}

std::optional<Candidate> DenominatorSearch::Find() {
  if (probes_.size() > 1 && steps() >= next_vector_) {
    if (auto candidate = FindVector()) return candidate;
  }
  if (steps() >= next_scalar_) return FindScalar();
  return std::nullopt;
}

std::optional<Candidate> DenominatorSearch::FindWithin(size_t bits) const {
  const mpz_class modulus = radix_.Power(steps());
  return CandidateFrom(Reconstruct(probes_.Sum(modulus), modulus,
                                   {.numerator = modulus >> (bits + 1),
                                    .denominator = mpz_class(1) << bits}));
}

std::optional<Candidate> DenominatorSearch::FindScalar() {
  const double bits = steps() * digit_bits_;
  next_scalar_ =
      std::ceil(pace_.NextScalarAttempt(bits, vector_ && !vector_->finished()) /
                digit_bits_);
  const mpz_class modulus = radix_.Power(steps());
  return CandidateFrom(
      ReconstructUnbounded(probes_.Sum(modulus), modulus,
                           kMarginBits + std::bit_width(steps()) + 5));
}

std::optional<Candidate> DenominatorSearch::FindVector() {
  if (!vector_) {
    vector_.emplace(
        *VectorReconstructor::CreatePadic(probes_.size(), {radix_.base()}));
  }
  vector_->Feed(probes_.Chunks(fed_), steps() - fed_)
      .IgnoreError();  // There is a chunk each.
  fed_ = steps();
  next_vector_ =
      vector_->finished() ? SIZE_MAX : fed_ + 2 + fed_ / kVectorFeeds;
  const auto denominator = vector_->Denominator();
  if (!denominator.ok()) return std::nullopt;
  const mpz_class modulus = radix_.Power(steps());
  mpz_class numerator = probes_.Sum(modulus) * *denominator % modulus;
  if (2 * numerator > modulus) numerator -= modulus;
  const size_t bits = mpz_sizeinbase(numerator.get_mpz_t(), 2);
  if (bits + kMarginBits > steps() * digit_bits_) return std::nullopt;
  return Candidate{*denominator, bits};
}

}  // namespace lacuna::internal
