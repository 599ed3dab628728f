#include "lacuna/parametric/remainders.h"

#include <cmath>
#include <utility>

#include "lacuna/ratrecon/reconstruct.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

// The room that a candidate must leave. Among millions, a false one is rare.
constexpr int kMarginBits = 36;

}  // namespace

void Remainders::Add(const PrimeField& field,
                     absl::Span<const uint64_t> residues) {
  const uint64_t p = field.modulus();
  bits_ += std::log2(p);
  if (!moduli_.empty() && (p | moduli_.back()) >> 32 == 0) {
    const uint64_t first = moduli_.back();
    const uint64_t inverse = field.Inverse(field.Reduce(first));
    for (size_t k = 0; k < residues.size(); ++k) {
      uint64_t& x = residues_.back()[k];
      x += first * field.Multiply(field.Subtract(residues[k], field.Reduce(x)),
                                  inverse);
    }
    moduli_.back() *= p;
  } else {
    moduli_.push_back(p);
    residues_.emplace_back(residues.begin(), residues.end());
  }
  crt_ = ValueOrFail(Crt::Create(moduli_));
}

std::optional<std::vector<mpz_class>> Remainders::Scaled(
    size_t first, size_t count, mpz_class& scale) const {
  std::vector<mpz_class> values;
  values.reserve(count + 1);
  std::vector<uint64_t> scales(moduli_.size()), words(moduli_.size());
  const auto reduce_scale = [&] {
    for (size_t l = 0; l < moduli_.size(); ++l)
      scales[l] = mpz_fdiv_ui(scale.get_mpz_t(), moduli_[l]);
  };
  reduce_scale();
  for (size_t k = first; k < first + count; ++k) {
    for (size_t l = 0; l < moduli_.size(); ++l)
      words[l] = __uint128_t{residues_[l][k]} * scales[l] % moduli_[l];
    mpz_class value = *crt_->CombineSigned(words);
    if (mpz_sizeinbase(value.get_mpz_t(), 2) + kMarginBits > bits_) {
      if (value < 0) value += crt_->modulus();
      const auto fraction =
          ReconstructUnbounded(value, crt_->modulus(), kMarginBits);
      if (!fraction.ok() || bits_ < kMarginBits) return std::nullopt;
      value = fraction->get_num();
      for (mpz_class& earlier : values) earlier *= fraction->get_den();
      scale *= fraction->get_den();
      reduce_scale();
    }
    values.push_back(std::move(value));
  }
  return values;
}

}  // namespace lacuna::internal
