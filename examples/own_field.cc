// A field of one's own is one small struct. Here GF(4) runs lacuna's black-box
// algorithms, which move to an extension of it where they need a larger field.

#include <cstdint>
#include <iostream>

#include "lacuna/blackbox/compose.h"
#include "lacuna/krylov/krylov.h"

namespace {

// The bits of an element are its coefficients on 1 and w, where w^2 = w + 1.
struct Gf4 {
  using Element = uint8_t;

  static unsigned cardinality() { return 4; }
  static Element One() { return 1; }
  static Element Add(Element a, Element b) { return a ^ b; }
  static Element Negate(Element a) { return a; }
  static Element Multiply(Element a, Element b) {
    const int product = (b & 1 ? a : 0) ^ (b & 2 ? a << 1 : 0);
    return product & 4 ? product ^ 7 : product;
  }
  static Element Inverse(Element a) { return Multiply(a, a); }
  static Element RandomElement(lacuna::Random& random) {
    return random.Below(4);
  }
};

// A missing or mistyped member is reported here, in a few lines.
static_assert(lacuna::Field<Gf4>);

}  // namespace

int main() {
  const auto a = lacuna::Diagonal(Gf4(), {2, 2, 3, 0, 3, 2});
  const auto rank = lacuna::KrylovRank(a);
  const auto polynomial = lacuna::KrylovMinimalPolynomial(a);
  if (!rank.ok() || !polynomial.ok()) return 1;
  std::cout << "rank " << rank->value << ", wrong with probability at most "
            << rank->error_bound << "\n";
  // x (x - w) (x - w^2) = x + x^2 + x^3.
  return rank->value == 5 &&
                 polynomial->value == lacuna::Vector<Gf4>{0, 1, 1, 1}
             ? 0
             : 1;
}
