#include "lacuna/polymatrix/rational_function_field.h"

#include <cmath>
#include <utility>

#include "lacuna/polymatrix/polynomial_ring.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {
namespace {

using internal::PolynomialRing;

constexpr int kRandomBits = 62;

// How many values a random coefficient can take.
uint64_t RandomRange(const PolynomialRing& ring) {
  constexpr uint64_t kMost = uint64_t{1} << kRandomBits;
  return ring.modulus() != nullptr && *ring.modulus() < kMost
             ? ring.modulus()->get_ui()
             : kMost;
}

}  // namespace

RationalFunctionField::RationalFunctionField()
    : ring_(std::make_shared<PolynomialRing>()) {}

absl::StatusOr<RationalFunctionField> RationalFunctionField::Modulo(
    const mpz_class& prime) {
  LACUNA_ASSIGN_OR_RETURN(const BigPrimeField base,
                          BigPrimeField::Create(prime));
  RationalFunctionField field;
  field.ring_ = std::make_shared<PolynomialRing>(base);
  return field;
}

absl::StatusOr<RationalFunction> RationalFunctionField::Fraction(
    Polynomial numerator, Polynomial denominator) const {
  ring_->Reduce(numerator);
  ring_->Reduce(denominator);
  if (denominator.empty())
    return absl::InvalidArgumentError("the denominator is zero");
  return ring_->LowestTerms(std::move(numerator), std::move(denominator));
}

RationalFunction RationalFunctionField::One() {
  return internal::AdoptFunction(internal::Shared({1}), nullptr);
}

RationalFunction RationalFunctionField::Add(const Element& a,
                                            const Element& b) const {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  const Polynomial common = ring_->Gcd(a.denominator(), b.denominator());
  const Polynomial scale = ring_->Quotient(b.denominator(), common);
  Polynomial sum;
  PolynomialRing::AddProduct(a.numerator(), scale, sum);
  PolynomialRing::AddProduct(b.numerator(),
                             ring_->Quotient(a.denominator(), common), sum);
  return *Fraction(std::move(sum), ring_->Multiply(a.denominator(), scale));
}

RationalFunction RationalFunctionField::Negate(const Element& a) const {
  return internal::WithNumerator(
      a, internal::Shared(ring_->Negated(a.numerator())));
}

RationalFunction RationalFunctionField::Multiply(const Element& a,
                                                 const Element& b) const {
  return ring_->LowestTerms(ring_->Multiply(a.numerator(), b.numerator()),
                            ring_->Multiply(a.denominator(), b.denominator()));
}

RationalFunction RationalFunctionField::Inverse(const Element& a) const {
  return a.is_zero() ? a : ring_->LowestTerms(a.denominator(), a.numerator());
}

size_t RationalFunctionField::RandomLength() const {
  return std::ceil(kRandomBits / std::log2(RandomRange(*ring_)));
}

mpz_class RationalFunctionField::cardinality() const {
  mpz_class count;
  mpz_ui_pow_ui(count.get_mpz_t(), RandomRange(*ring_), RandomLength());
  return count;
}

RationalFunction RationalFunctionField::RandomElement(Random& random) const {
  Polynomial f(RandomLength());
  for (mpz_class& c : f) c = random.Below(RandomRange(*ring_));
  return *Fraction(std::move(f));
}

}  // namespace lacuna
