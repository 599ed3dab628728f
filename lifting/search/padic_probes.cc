#include "lacuna/lifting/search/padic_probes.h"

#include "lacuna/lifting/search/search_pace.h"

namespace lacuna::internal {

PadicProbes::PadicProbes(const Radix& radix, size_t numbers, size_t probes,
                         Random& random)
    : radix_(radix), weights_(numbers), probes_(probes) {
  for (int32_t& weight : weights_) weight = random.Between(1, 1 << kWeightBits);
}

void PadicProbes::Append(absl::Span<const int64_t> digits) {
  const auto base = static_cast<int64_t>(radix_.base());
  const size_t count = probes_.size();
  for (size_t k = 0; k < count; ++k) {
    __int128_t sum = probes_[k].carry;
    for (size_t i = k; i < digits.size(); i += count)
      sum += __int128_t{digits[i]} * weights_[i];
    probes_[k].carry = sum / base;
    probes_[k].digits.push_back(
        static_cast<int64_t>(sum - probes_[k].carry * base));
  }
}

std::vector<mpz_class> PadicProbes::Chunks(size_t first) const {
  std::vector<mpz_class> chunks;
  chunks.reserve(probes_.size());
  for (const Probe& probe : probes_)
    chunks.push_back(
        radix_.FromDigits(absl::MakeSpan(probe.digits).subspan(first)));
  return chunks;
}

mpz_class PadicProbes::Sum() const {
  mpz_class sum;
  for (const mpz_class& chunk : Chunks(0)) sum += chunk;
  return sum;
}

}  // namespace lacuna::internal
