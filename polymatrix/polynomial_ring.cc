#include "lacuna/polymatrix/polynomial_ring.h"

#include <algorithm>

#include "lacuna/field/embedding.h"
#include "lacuna/field/polynomials.h"

namespace lacuna::internal {
namespace {

// Up to this length of the shorter factor, a product goes straight into a sum.
constexpr size_t kMaxShortFactor = 8;

// Of `common` and all coefficients.
mpz_class Content(const IntegerPolynomial& f, mpz_class common) {
  for (size_t i = f.size(); i-- > 0 && common != 1;) common = gcd(common, f[i]);
  return common;
}

}  // namespace

PolynomialRing::PolynomialRing(const BigPrimeField& field) : field_(field) {
  if (field.modulus().fits_slong_p())
    words_ = *PrimeField::Create(field.modulus().get_ui());
}

void PolynomialRing::Reduce(Polynomial& f) const {
  for (size_t i = 0; field_ && i < f.size(); ++i)
    mpz_mod(f[i].get_mpz_t(), f[i].get_mpz_t(), modulus()->get_mpz_t());
  Trim(f);
}

IntegerPolynomial PolynomialRing::Negated(Polynomial f) const {
  for (mpz_class& c : f) c = -c;
  Reduce(f);
  return f;
}

IntegerPolynomial PolynomialRing::Multiply(const Polynomial& f,
                                           const Polynomial& g) const {
  Polynomial product = Product(f, g);
  Reduce(product);
  return product;
}

void PolynomialRing::AddProduct(const Polynomial& f, const Polynomial& g,
                                Polynomial& sum) {
  if (f.empty() || g.empty()) return;
  if (std::min(f.size(), g.size()) > kMaxShortFactor)
    return AddProduct(Product(f, g), {1}, sum);
  sum.resize(std::max(sum.size(), f.size() + g.size() - 1));
  for (size_t i = 0; i < f.size(); ++i) {
    for (size_t j = 0; j < g.size(); ++j)
      mpz_addmul(sum[i + j].get_mpz_t(), f[i].get_mpz_t(), g[j].get_mpz_t());
  }
}

IntegerPolynomial PolynomialRing::Gcd(const Polynomial& f,
                                      const Polynomial& g) const {
  if (field_)
    return InField([&](const auto& field) {
      const auto common =
          CommonDivisor(field, FromIntegers(field, f), FromIntegers(field, g));
      return ToIntegers(Times(field, field.Inverse(common.back()), common));
    });
  if (f.size() < g.size()) return Gcd(g, f);
  const Polynomial content = {Content(f, Content(g, 0))};
  if (g.size() == 1) return content;
  // Denominators often divide each other, which is far quicker to see.
  const Polynomial large = Primitive(f), small = Primitive(g);
  return Product(content, large == small || ExactQuotient(large, small)
                              ? small
                              : GreatestCommonDivisor(large, small));
}

IntegerPolynomial PolynomialRing::Quotient(const Polynomial& f,
                                           const Polynomial& g) const {
  if (field_)
    return InField([&](const auto& field) {
      auto rest = FromIntegers(field, f);
      return ToIntegers(Divide(field, rest, FromIntegers(field, g)));
    });
  if (f.size() == g.size()) return {f.back() / g.back()};
  if (g.size() > 1) return ExactQuotient(f, g).value();
  Polynomial quotient = f;
  for (mpz_class& c : quotient) c /= g[0];
  return quotient;
}

RationalFunction PolynomialRing::LowestTerms(Polynomial above,
                                             Polynomial below) const {
  if (above.empty()) return {};
  Polynomial common = Gcd(above, below);
  if (field_ || below.back() < 0)
    common = Multiply(common, {field_ ? below.back() : -1});
  if (common != Polynomial{1}) {
    above = Quotient(above, common);
    below = Quotient(below, common);
  }
  return AdoptFunction(Shared(std::move(above)), Shared(std::move(below)));
}

}  // namespace lacuna::internal
