#ifndef LACUNA_FIELD_ANY_FIELD_H_
#define LACUNA_FIELD_ANY_FIELD_H_

#include <gmpxx.h>

#include <any>
#include <memory>
#include <utility>

#include "lacuna/field/field.h"

namespace lacuna {

// Any Field behind one type, so that code is compiled once for all of them, at
// the price of a virtual call an operation.
// Requires: that elements of different fields are not mixed.
class AnyField {
 public:
  class Element {
   public:
    Element() = default;
    // Wraps an element of the field inside.
    template <typename T>
    static Element Of(T value) {
      Element element;
      if (value == T{}) return element;
      element.value_ = std::move(value);
      element.equal_ = [](const Element& a, const Element& b) {
        return a.As<T>() == b.As<T>();
      };
      return element;
    }
    // Zero, unless T is the Element of the field inside.
    template <typename T>
    T As() const {
      const T* value = std::any_cast<T>(&value_);
      return value != nullptr ? *value : T{};
    }

    bool operator==(const Element& other) const {
      return equal_ != nullptr ? equal_(*this, other) : other.equal_ == nullptr;
    }

   private:
    std::any value_;  // Empty for zero.
    bool (*equal_)(const Element&, const Element&) = nullptr;
  };

  template <Field F>
  static AnyField Of(F field) {
    return AnyField(std::make_shared<Model<F>>(std::move(field)));
  }

  mpz_class cardinality() const { return field_->cardinality(); }
  Element One() const { return field_->One(); }
  Element Add(const Element& a, const Element& b) const {
    return field_->Add(a, b);
  }
  Element Negate(const Element& a) const { return field_->Negate(a); }
  Element Multiply(const Element& a, const Element& b) const {
    return field_->Multiply(a, b);
  }
  Element Inverse(const Element& a) const { return field_->Inverse(a); }
  Element RandomElement(Random& random) const {
    return field_->RandomElement(random);
  }

 private:
  struct Interface {
    virtual ~Interface() = default;
    virtual mpz_class cardinality() const = 0;
    virtual Element One() const = 0;
    virtual Element Add(const Element& a, const Element& b) const = 0;
    virtual Element Negate(const Element& a) const = 0;
    virtual Element Multiply(const Element& a, const Element& b) const = 0;
    virtual Element Inverse(const Element& a) const = 0;
    virtual Element RandomElement(Random& random) const = 0;
  };

  template <Field F>
  struct Model : Interface {
    using T = typename F::Element;

    explicit Model(F inner) : field(std::move(inner)) {}
    mpz_class cardinality() const override { return field.cardinality(); }
    Element One() const override { return Element::Of<T>(field.One()); }
    Element Add(const Element& a, const Element& b) const override {
      return Element::Of<T>(field.Add(a.As<T>(), b.As<T>()));
    }
    Element Negate(const Element& a) const override {
      return Element::Of<T>(field.Negate(a.As<T>()));
    }
    Element Multiply(const Element& a, const Element& b) const override {
      return Element::Of<T>(field.Multiply(a.As<T>(), b.As<T>()));
    }
    Element Inverse(const Element& a) const override {
      return Element::Of<T>(field.Inverse(a.As<T>()));
    }
    Element RandomElement(Random& random) const override {
      return Element::Of<T>(field.RandomElement(random));
    }

    F field;
  };

  explicit AnyField(std::shared_ptr<const Interface> field)
      : field_(std::move(field)) {}

  std::shared_ptr<const Interface> field_;
};

static_assert(Field<AnyField>);

}  // namespace lacuna

#endif  // LACUNA_FIELD_ANY_FIELD_H_
