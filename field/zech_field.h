#ifndef LACUNA_FIELD_ZECH_FIELD_H_
#define LACUNA_FIELD_ZECH_FIELD_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/field/field.h"

namespace lacuna {

// A small GF(p^k) by Zech logarithms: every operation is a sum and at most one
// look-up. The element i > 0 stands for g^(i - 1), for a fixed generator g.
class ZechField {
 public:
  using Element = uint32_t;

  static constexpr uint64_t kMaxCardinality = 1 << 20;
  // Fails: InvalidArgument unless `prime` is one, degree >= 1, and prime^degree
  // is at most kMaxCardinality.
  static absl::StatusOr<ZechField> Create(uint64_t prime, size_t degree);

  uint64_t cardinality() const { return order_ + uint64_t{1}; }

  static Element One() { return 1; }
  Element Multiply(Element a, Element b) const {
    if (a == 0 || b == 0) return 0;
    return a + b - 1 > order_ ? a + b - 1 - order_ : a + b - 1;
  }
  // The inverse of 0 is 0.
  Element Inverse(Element a) const { return a <= 1 ? a : order_ + 2 - a; }
  // a + b = a (1 + b / a).
  Element Add(Element a, Element b) const {
    return a == 0 ? b : Multiply(a, (*plus_one_)[Multiply(b, Inverse(a))]);
  }
  Element Negate(Element a) const {
    return Multiply(a, order_ % 2 == 0 ? 1 + order_ / 2 : 1);
  }
  Element RandomElement(Random& random) const {
    return random.Below(cardinality());
  }

 private:
  explicit ZechField(std::vector<Element> plus_one)
      : order_(plus_one.size() - 1),
        plus_one_(std::make_shared<std::vector<Element>>(std::move(plus_one))) {
  }

  uint32_t order_;  // Of the multiplicative group.
  std::shared_ptr<const std::vector<Element>> plus_one_;
};

static_assert(Field<ZechField>);

}  // namespace lacuna

#endif  // LACUNA_FIELD_ZECH_FIELD_H_
