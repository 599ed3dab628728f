#include "lacuna/ratrecon/crt.h"

#include <numeric>

#include "absl/status/status.h"
#include "lacuna/ratrecon/words.h"

namespace lacuna {
namespace {

using ratrecon_internal::AddProduct;
using ratrecon_internal::InverseMod;
using ratrecon_internal::MultiplyMod;

// A leaf sums its terms directly: at this size GMP's products are quadratic.
constexpr size_t kLeafModuli = 16;

}  // namespace

absl::StatusOr<Crt> Crt::Create(absl::Span<const uint64_t> moduli) {
  Crt crt;
  crt.channels_.resize(moduli.size());
  for (size_t i = 0; i < moduli.size(); ++i) {
    if (moduli[i] < 2) {
      return absl::InvalidArgumentError("every modulus must be at least 2");
    }
    crt.channels_[i].modulus = moduli[i];
  }
  crt.products_.resize(4 * (moduli.size() / kLeafModuli + 1));
  crt.BuildProducts(kRoot, 0, moduli.size());
  if (!crt.BuildInverses(kRoot, 0, moduli.size(), 1)) {
    return absl::InvalidArgumentError("the moduli must be pairwise coprime");
  }
  return crt;
}

absl::StatusOr<mpz_class> Crt::Combine(
    absl::Span<const uint64_t> residues) const {
  if (residues.size() != channels_.size()) {
    return absl::InvalidArgumentError("there must be one residue per modulus");
  }
  mpz_class value = Sum(kRoot, 0, residues.size(), residues);
  value %= modulus();
  return value;
}

absl::StatusOr<mpz_class> Crt::CombineSigned(
    absl::Span<const uint64_t> residues) const {
  absl::StatusOr<mpz_class> value = Combine(residues);
  if (value.ok() && 2 * *value > modulus()) *value -= modulus();
  return value;
}

void Crt::BuildProducts(size_t node, size_t begin, size_t end) {
  mpz_class& product = products_[node];
  if (end - begin <= kLeafModuli) {
    product = 1;
    for (size_t i = begin; i < end; ++i) product *= channels_[i].modulus;
    for (size_t i = begin; i < end; ++i) {
      channels_[i].cofactor = product / channels_[i].modulus;
    }
    return;
  }
  const size_t middle = std::midpoint(begin, end);
  BuildProducts(2 * node, begin, middle);
  BuildProducts(2 * node + 1, middle, end);
  product = products_[2 * node] * products_[2 * node + 1];
}

bool Crt::BuildInverses(size_t node, size_t begin, size_t end,
                        mpz_class outside) {
  outside %= products_[node];
  if (end - begin <= kLeafModuli) {
    for (size_t i = begin; i < end; ++i) {
      Channel& channel = channels_[i];
      const uint64_t m = channel.modulus;
      channel.inverse = InverseMod(
          MultiplyMod(mpz_fdiv_ui(outside.get_mpz_t(), m),
                      mpz_fdiv_ui(channel.cofactor.get_mpz_t(), m), m),
          m);
      if (channel.inverse == 0) return false;
    }
    return true;
  }
  const size_t middle = std::midpoint(begin, end);
  return BuildInverses(2 * node, begin, middle,
                       outside * products_[2 * node + 1]) &&
         BuildInverses(2 * node + 1, middle, end,
                       outside * products_[2 * node]);
}

// The sum over the node of (residue * inverse mod m) * (node's product / m).
mpz_class Crt::Sum(size_t node, size_t begin, size_t end,
                   absl::Span<const uint64_t> residues) const {
  mpz_class sum;
  if (end - begin <= kLeafModuli) {
    for (size_t i = begin; i < end; ++i) {
      const Channel& channel = channels_[i];
      mpz_addmul_ui(sum.get_mpz_t(), channel.cofactor.get_mpz_t(),
                    MultiplyMod(residues[i], channel.inverse, channel.modulus));
    }
    return sum;
  }
  const size_t middle = std::midpoint(begin, end);
  sum = Sum(2 * node, begin, middle, residues) * products_[2 * node + 1];
  AddProduct(sum, Sum(2 * node + 1, middle, end, residues),
             products_[2 * node]);
  return sum;
}

}  // namespace lacuna
