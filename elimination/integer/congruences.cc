#include "lacuna/elimination/integer/congruences.h"

#include "lacuna/ratrecon/half_gcd.h"

namespace lacuna::internal {

CongruenceLattice::CongruenceLattice(size_t dimension, mpz_class modulus,
                                     ProgressMeter& progress)
    : modulus_(std::move(modulus)), basis_(dimension), progress_(progress) {
  for (uint32_t j = 0; j < dimension; ++j) basis_[j] = {{j, 1}};
}

bool CongruenceLattice::Require(const std::vector<mpz_class>& coefficients,
                                const mpz_class& modulus) {
  progress_.Poll();
  // Of the vectors passed so far: a combination whose value is their gcd.
  IntegerRow carrier;
  mpz_class carried = modulus, value;
  for (size_t j = basis_.size(); j-- > 0;) {
    if (j % 256 == 255) progress_.Poll();
    value = 0;
    for (const auto& [k, entry] : basis_[j])
      mpz_addmul(value.get_mpz_t(), entry.get_mpz_t(),
                 coefficients[k].get_mpz_t());
    mpz_mod(value.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
    if (value == 0 && carried == modulus) continue;
    if (mpz_divisible_p(value.get_mpz_t(), carried.get_mpz_t())) {
      AddMultiple(basis_[j], -value / carried, carrier);
    } else {
      const auto mix = Operations::Mix::Euclid(carried, value);
      IntegerRow next = Combination(mix.a, carrier, mix.b, basis_[j]);
      basis_[j] = Combination(mix.c, carrier, mix.d, basis_[j]);
      carrier = std::move(next);
      carried /= mix.d;
      ReduceAfter(j, basis_, carrier);
    }
    ReduceAfter(j, basis_, basis_[j]);
  }
  return carried != modulus;
}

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

}  // namespace lacuna::internal
