#include "lacuna/lifting/search/denominator_search.h"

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

DenominatorSearch::DenominatorSearch(const std::vector<Radix>& radixes,
                                     const TeamPrimes& members, size_t count,
                                     const SearchPace& pace,
                                     size_t first_attempt, Random& random)
    : members_(members),
      pace_(pace),
      digit_bits_(members.StepBits()),
      next_scalar_(first_attempt),
      next_vector_(
          std::max<size_t>(first_attempt, kFirstVectorBits / digit_bits_)) {
  const size_t probes = Agreed(members.team, pace.VectorCount(count));
  const Random weights = random;
  probes_.reserve(radixes.size());
  for (const Radix& radix : radixes)
    probes_.emplace_back(radix, count, probes, random = weights);
}

mpz_class DenominatorSearch::Residue(const TeamModuli& moduli) const {
  std::vector<mpz_class> sums;
  sums.reserve(probes_.size());
  for (const PadicProbes& probes : probes_) sums.push_back(probes.Sum());
  return moduli.Combine(members_, std::move(sums));
}

std::optional<Candidate> DenominatorSearch::Find() {
  if (probes_[0].size() > 1 && steps() >= next_vector_) {
    if (auto candidate = FindVector()) return candidate;
  }
  if (steps() >= next_scalar_) return FindScalar();
  return std::nullopt;
}

std::optional<Candidate> DenominatorSearch::FindWithin(size_t bits) const {
  const TeamModuli moduli(members_, steps());
  const mpz_class& modulus = moduli.product;
  return CandidateFrom(Reconstruct(Residue(moduli), modulus,
                                   {.numerator = modulus >> (bits + 1),
                                    .denominator = mpz_class(1) << bits}));
}

std::optional<Candidate> DenominatorSearch::FindScalar() {
  const double bits = steps() * digit_bits_;
  next_scalar_ =
      Agreed(members_.team,
             std::ceil(pace_.NextScalarAttempt(
                           bits, pace_.only_a_backup ||
                                     (vector_ && !vector_->finished())) /
                       digit_bits_));
  const TeamModuli moduli(members_, steps());
  const mpz_class& modulus = moduli.product;
  return CandidateFrom(ReconstructUnbounded(
      Residue(moduli), modulus, kMarginBits + std::bit_width(steps()) + 5));
}

std::optional<Candidate> DenominatorSearch::FindVector() {
  if (!vector_) {
    vector_.emplace(
        *VectorReconstructor::CreatePadic(probes_[0].size(), members_.primes));
  }
  for (size_t own = 0; own < probes_.size(); ++own) {
    const auto chunks = Gather(members_.team, probes_[own].Chunks(fed_));
    for (size_t k = 0; k < chunks.size(); ++k) {
      // There is a chunk each.
      vector_->Feed(chunks[k], steps() - fed_, k * probes_.size() + own)
          .IgnoreError();
    }
  }
  fed_ = steps();
  next_vector_ =
      vector_->finished() ? SIZE_MAX : fed_ + 2 + fed_ / kVectorFeeds;
  const auto denominator = vector_->Denominator();
  if (!denominator.ok()) return std::nullopt;
  const TeamModuli moduli(members_, steps());
  mpz_class numerator = Residue(moduli) * *denominator;
  moduli.Balance(numerator);
  const size_t bits = mpz_sizeinbase(numerator.get_mpz_t(), 2);
  if (bits + kMarginBits > steps() * digit_bits_) return std::nullopt;
  return Candidate{*denominator, bits};
}

}  // namespace lacuna::internal
