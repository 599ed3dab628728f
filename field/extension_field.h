#ifndef LACUNA_FIELD_EXTENSION_FIELD_H_
#define LACUNA_FIELD_EXTENSION_FIELD_H_

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>

#include "absl/status/statusor.h"
#include "lacuna/field/field.h"
#include "lacuna/field/polynomials.h"
#include "lacuna/field/vectors.h"

namespace lacuna {

// GF(q^k) over any field of q elements. An element is a polynomial of degree
// below k, constant first, with no zero at its top.
template <Field Base>
class ExtensionField {
 public:
  using Element = Vector<Base>;

  // The same arguments always give the same field.
  // Fails: InvalidArgument unless 1 <= degree <= kMaxDegree.
  static constexpr size_t kMaxDegree = 1024;
  static absl::StatusOr<ExtensionField> Create(const Base& base,
                                               size_t degree) {
    if (degree < 1 || degree > kMaxDegree) {
      return absl::InvalidArgumentError(
          "the degree of an extension must be in 1..1024");
    }
    for (Random random(degree);
         ;) {  // About one polynomial in `degree` will do.
      Element modulus = RandomVector(base, degree, random);
      modulus.push_back(base.One());
      ExtensionField ring(base, std::move(modulus));
      if (ring.IsField()) return ring;
    }
  }

  const Base& base() const { return shared_->base; }
  size_t degree() const { return modulus().size() - 1; }
  // Monic and irreducible.
  const Element& modulus() const { return shared_->modulus; }
  mpz_class cardinality() const {
    mpz_class count = base().cardinality();
    mpz_pow_ui(count.get_mpz_t(), count.get_mpz_t(), degree());
    return count;
  }

  Element One() const { return {base().One()}; }

  Element Add(const Element& a, const Element& b) const {
    Element sum = a.size() < b.size() ? b : a;
    for (size_t i = 0; i < std::min(a.size(), b.size()); ++i)
      sum[i] = base().Add(a[i], b[i]);
    internal::Trim(sum);
    return sum;
  }

  Element Negate(Element a) const {
    for (auto& coefficient : a) coefficient = base().Negate(coefficient);
    return a;
  }

  // By dot products throughout, which delay the base field's reductions.
  Element Multiply(const Element& a, const Element& b) const {
    if (a.empty() || b.empty()) return {};
    const Element reversed(b.rbegin(), b.rend());
    Element product(a.size() + b.size() - 1);
    for (size_t i = 0; i < product.size(); ++i) {
      const size_t first = i < b.size() ? 0 : i + 1 - b.size();
      product[i] =
          internal::Dot(base(), &a[first], &reversed[b.size() - 1 + first - i],
                        std::min(i + 1, a.size()) - first);
    }
    const size_t k = degree();
    if (product.size() <= k) return product;
    for (size_t i = 0; i < k; ++i) {
      product[i] = base().Add(
          product[i], internal::Dot(base(), &product[k], &shared_->folds[i * k],
                                    product.size() - k));
    }
    product.resize(k);
    internal::Trim(product);
    return product;
  }

  // The inverse of 0 is 0.
  Element Inverse(const Element& a) const {
    Element previous = modulus(), current = a, previous_cofactor,
            cofactor = One();
    while (current.size() > 1) {
      const Element quotient = internal::Divide(base(), previous, current);
      previous_cofactor =
          Add(previous_cofactor, Negate(Multiply(quotient, cofactor)));
      previous.swap(current);
      previous_cofactor.swap(cofactor);
    }
    return current.empty() ? current
                           : Multiply(cofactor, {base().Inverse(current[0])});
  }

  Element RandomElement(Random& random) const {
    Element element = RandomVector(base(), degree(), random);
    internal::Trim(element);
    return element;
  }

 private:
  struct Shared {
    Base base;
    Element modulus;
    Element folds;  // At i * k + j, coefficient i of x^(k + j).
  };

  ExtensionField(const Base& base, Element modulus) {
    const size_t k = modulus.size() - 1;
    Element folds(k * k), power(k + 1);
    power[k] = base.One();
    for (size_t j = 0; j < k; ++j) {
      internal::Divide(base, power, modulus);
      for (size_t i = 0; i < power.size(); ++i) folds[i * k + j] = power[i];
      power.emplace(power.begin());
    }
    shared_ = std::make_shared<Shared>(
        Shared{base, std::move(modulus), std::move(folds)});
  }

  // Ben-Or's test: the modulus shares no factor with any x^(q^i) - x, i <= k/2.
  bool IsField() const {
    const Element x = {typename Base::Element{}, base().One()};
    Element power = x;
    for (size_t i = 0; i < degree() / 2; ++i) {
      power = Power(*this, power, base().cardinality());
      if (!internal::AreCoprime(base(), modulus(), Add(power, Negate(x))))
        return false;
    }
    return true;
  }

  std::shared_ptr<const Shared> shared_;
};

}  // namespace lacuna

#endif  // LACUNA_FIELD_EXTENSION_FIELD_H_
