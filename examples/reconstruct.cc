// Recovers a fraction from its residue: 3 * 33 = -2 mod 101.

#include "lacuna/ratrecon/reconstruct.h"

int main() {
  const auto x =
      lacuna::Reconstruct(33, 101, {.numerator = 7, .denominator = 7});
  return x.ok() && *x == mpq_class(-2, 3) ? 0 : 1;
}
