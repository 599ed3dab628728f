#include "lacuna/lifting/proof/proof.h"

#include <cmath>

#include "lacuna/elimination/fractions/substitution.h"

namespace lacuna::internal {

bool CompleteAndCheck(const IntegerMatrix& a, const Tearing& tearing,
                      absl::Span<const mpz_class> b, FractionVector& x,
                      Context& context) {
  const PhaseScope phase(context.progress, Phase::kProof);
  SubstituteTriangle(a, tearing, b, x, context.progress);
  const auto holds = [&](FractionSum& sum, uint32_t row) {
    sum.Start(b[row].get_mpz_t());
    sum.SubtractRow(a, row);
    return sum.is_zero();
  };
  // A sum over one denominator leaves x alone, so threads can share those rows.
  FractionSum mixed(x);
  std::vector<uint32_t> plain;
  double limbs = 0;
  for (const uint32_t row : tearing.core_rows) {
    const auto columns = a.columns(row);
    if (!columns.empty() &&
        std::all_of(columns.begin(), columns.end(),
                    [&](uint32_t j) { return x.id(j) == x.id(columns[0]); })) {
      plain.push_back(row);
      limbs += columns.size() * mpz_size(x.numerator(columns[0]).get_mpz_t());
    } else if (!holds(mixed, row)) {
      return false;
    }
  }
  std::atomic<bool> all_hold = true;
  context.pool.ForRanges(plain.size(), limbs / 4, [&](size_t k, size_t end) {
    for (FractionSum sum(x); k < end; ++k) {
      if (!holds(sum, plain[k])) all_hold = false;
    }
  });
  return all_hold;
}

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
