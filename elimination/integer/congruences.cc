#include "lacuna/elimination/integer/congruences.h"

#include "lacuna/ratrecon/balanced_product.h"

namespace lacuna::internal {
namespace {

// Reduces the entries of x after place `first` into [0, pivot).
void ReduceAfter(size_t first, const IntegerRows& basis, IntegerRow& x) {
  mpz_class quotient;
  for (;;) {
    const auto term = std::partition_point(
        x.begin(), x.end(), [&](const auto& t) { return t.column <= first; });
    if (term == x.end()) return;
    first = term->column;
    mpz_fdiv_q(quotient.get_mpz_t(), term->value.get_mpz_t(),
               basis[first][0].value.get_mpz_t());
    if (quotient != 0) AddMultiple(x, -quotient, basis[first]);
  }
}

}  // namespace

void ReduceTriangle(IntegerRows& basis, ProgressMeter& progress) {
  for (size_t j = basis.size(); j-- > 0;) {
    progress.Poll();
    ReduceAfter(j, basis, basis[j]);
  }
}

CongruenceLattice::CongruenceLattice(size_t dimension, mpz_class modulus,
                                     ProgressMeter& progress)
    : modulus_(std::move(modulus)),
      exponent_(modulus_),
      basis_(dimension),
      progress_(progress) {
  for (uint32_t j = 0; j < dimension; ++j) basis_[j] = {{j, 1}};
}

bool CongruenceLattice::Require(const std::vector<mpz_class>& coefficients,
                                const mpz_class& modulus) {
  progress_.Poll();
  exponent_ = lcm(exponent_, modulus);
  // Of the vectors passed so far: a combination whose value is their gcd.
  IntegerRow carrier;
  mpz_class carried = modulus, value;
  for (size_t j = basis_.size(); j-- > 0;) {
    if (j % 256 == 255) progress_.Poll();
    value = 0;
    for (const auto& [k, entry] : basis_[j]) {
      if (coefficients[k] != 0)
        mpz_addmul(value.get_mpz_t(), entry.get_mpz_t(),
                   coefficients[k].get_mpz_t());
    }
    mpz_mod(value.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
    if (value == 0 && carried == modulus) continue;
    if (mpz_divisible_p(value.get_mpz_t(), carried.get_mpz_t())) {
      AddMultiple(basis_[j], -value / carried, carrier);
    } else {
      const auto mix = Operations::Mix::Euclid(carried, value);
      mix.Apply(carrier, basis_[j]);
      carried /= mix.d;
      Shorten(j, carrier);
    }
    Shorten(j, basis_[j]);
  }
  return carried != modulus;
}

// Reducing by the basis is quadratic in the terms, so a long vector waits.
void CongruenceLattice::Shorten(size_t first, IntegerRow& x) {
  constexpr size_t kTermsPerLimb = 8, kFewTerms = 16;
  if (x.size() < kFewTerms + kTermsPerLimb * mpz_size(exponent_.get_mpz_t()))
    return ReduceAfter(first, basis_, x);
  is_reduced_ = false;
  ShortenModulo(x, exponent_, first + 1);
}

mpz_class CongruenceLattice::Index() const {
  std::vector<mpz_class> pivots;
  for (const IntegerRow& x : basis_) {
    if (x[0].value != 1) pivots.push_back(x[0].value);
  }
  return BalancedProduct(pivots);
}

const IntegerRows& CongruenceLattice::basis() {
  if (!is_reduced_) ReduceTriangle(basis_, progress_);
  is_reduced_ = true;
  return basis_;
}

}  // namespace lacuna::internal
