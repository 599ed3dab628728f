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
      weights_(count),
      probes_(pace.VectorCount(count)),
      next_scalar_(first_attempt),
      next_vector_(
          std::max<size_t>(first_attempt, kFirstVectorBits / digit_bits_)) {
  for (int32_t& weight : weights_) weight = random.Between(1, 1 << kWeightBits);
}

void DenominatorSearch::Append(absl::Span<const int64_t> digits) {
  const auto base = static_cast<int64_t>(radix_.base());
  const size_t count = probes_.size();
  for (size_t k = 0; k < count; ++k) {
    __int128_t sum = probes_[k].carry;
    for (size_t i = k; i < digits.size(); i += count) {
      sum += __int128_t{digits[i]} * weights_[i];
    }
    probes_[k].carry = sum / base;
    probes_[k].digits.push_back(
        static_cast<int64_t>(sum - probes_[k].carry * base));
  }
}

std::optional<Candidate> DenominatorSearch::Find() {
  if (probes_.size() > 1 && steps() >= next_vector_) {
    if (auto candidate = FindVector()) return candidate;
  }
  if (steps() >= next_scalar_) return FindScalar();
  return std::nullopt;
}

std::optional<Candidate> DenominatorSearch::FindWithin(size_t bits) const {
  const mpz_class modulus = radix_.Power(steps());
  return CandidateFrom(Reconstruct(ProbeSum(modulus), modulus,
                                   {.numerator = modulus >> (bits + 1),
                                    .denominator = mpz_class(1) << bits}));
}

mpz_class DenominatorSearch::ProbeSum(const mpz_class& modulus) const {
  mpz_class sum;
  for (const Probe& probe : probes_) sum += radix_.FromDigits(probe.digits);
  mpz_mod(sum.get_mpz_t(), sum.get_mpz_t(), modulus.get_mpz_t());
  return sum;
}

std::optional<Candidate> DenominatorSearch::FindScalar() {
  const double bits = steps() * digit_bits_;
  next_scalar_ =
      std::ceil(pace_.NextScalarAttempt(bits, vector_ && !vector_->finished()) /
                digit_bits_);
  const mpz_class modulus = radix_.Power(steps());
  return CandidateFrom(ReconstructUnbounded(
      ProbeSum(modulus), modulus, kMarginBits + std::bit_width(steps()) + 5));
}

std::optional<Candidate> DenominatorSearch::FindVector() {
  if (!vector_) {
    vector_.emplace(
        *VectorReconstructor::CreatePadic(probes_.size(), radix_.base()));
  }
  std::vector<mpz_class> chunks;
  chunks.reserve(probes_.size());
  for (const Probe& probe : probes_) {
    chunks.push_back(
        radix_.FromDigits(absl::MakeSpan(probe.digits).subspan(fed_)));
  }
  vector_->Feed(chunks, steps() - fed_)
      .IgnoreError();  // There is a chunk each.
  fed_ = steps();
  next_vector_ =
      vector_->finished() ? SIZE_MAX : fed_ + 2 + fed_ / kVectorFeeds;
  const auto denominator = vector_->Denominator();
  if (!denominator.ok()) return std::nullopt;
  const mpz_class modulus = radix_.Power(steps());
  mpz_class numerator = ProbeSum(modulus) * *denominator % modulus;
  if (2 * numerator > modulus) numerator -= modulus;
  const size_t bits = mpz_sizeinbase(numerator.get_mpz_t(), 2);
  if (bits + kMarginBits > steps() * digit_bits_) return std::nullopt;
  return Candidate{*denominator, bits};
}

}  // namespace lacuna::internal
