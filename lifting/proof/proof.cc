#include "lacuna/lifting/proof/proof.h"

#include <cmath>

namespace lacuna::internal {

bool ProvedBySize(const SystemBounds& bounds, const FractionVector& x,
                  double precision_bits, Team& team) {
  mpz_class common = 1;
  for (FractionVector::Id id = 0; id < x.table_size(); ++id)
    common = lcm(common, x.table(id));
  const auto bits = [](const mpz_class& value) -> double {
    return mpz_sizeinbase(value.get_mpz_t(), 2);
  };
  double largest = bounds.rhs_bits;  // Of |b| and |a x|.
  for (size_t j = 0; j < x.size(); ++j) {
    if (x.numerator(j) == 0) continue;  // As in the shares of other members.
    largest = std::max(largest, bounds.row_sum_bits + bits(x.numerator(j)) -
                                    bits(x.denominator(j)) + 1);
  }
  if (team.size() > 1) {
    for (const auto& member : Gather(team, {common, std::ceil(largest)})) {
      common = lcm(common, member[0]);
      largest = std::max(largest, member[1].get_d());
    }
  }
  return bits(common) + largest + 2 < precision_bits;
}

}  // namespace lacuna::internal
