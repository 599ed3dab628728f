#include "lacuna/lifting/proof.h"

#include <algorithm>
#include <atomic>
#include <vector>

#include "lacuna/blackbox/row_residues.h"
#include "lacuna/elimination/substitution.h"
#include "lacuna/field/phase_clock.h"
#include "lacuna/field/prime_field.h"

namespace lacuna::internal {
namespace {

// Below 2^50, so that a row's products sum in 128 bits.
constexpr uint64_t kCheckPrime = (uint64_t{1} << 50) - 27;

}  // namespace

bool CompleteAndCheck(const IntegerMatrix& a, const Tearing& tearing,
                      absl::Span<const mpz_class> b, FractionVector& x,
                      ThreadPool& pool) {
  const PhaseScope phase(Phase::kProof);
  SubstituteTriangle(a, tearing, b, x);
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
  pool.ForRanges(plain.size(), limbs / 4, [&](size_t k, size_t end) {
    for (FractionSum sum(x); k < end; ++k) {
      if (!holds(sum, plain[k])) all_hold = false;
    }
  });
  return all_hold;
}

bool ProvedBySize(const SystemBounds& bounds, const FractionVector& x,
                  double precision_bits) {
  mpz_class common = 1;
  for (FractionVector::Id id = 0; id < x.table_size(); ++id)
    common = lcm(common, x.table(id));
  const auto bits = [](const mpz_class& value) -> double {
    return mpz_sizeinbase(value.get_mpz_t(), 2);
  };
  double largest = bounds.rhs_bits;  // Of |b| and |a x|.
  for (size_t j = 0; j < x.size(); ++j) {
    largest = std::max(largest, bounds.row_sum_bits + bits(x.numerator(j)) -
                                    bits(x.denominator(j)) + 1);
  }
  return bits(common) + largest + 2 < precision_bits;
}

bool HoldsModuloCheckPrime(const IntegerMatrix& a,
                           absl::Span<const mpz_class> b,
                           const FractionVector& x, ThreadPool& pool,
                           const IntegerArray* denominators) {
  const PhaseScope phase(Phase::kProof);
  const PrimeField field = *PrimeField::Create(kCheckPrime);
  const auto residue = [](const mpz_class& value) {
    return mpz_fdiv_ui(value.get_mpz_t(), kCheckPrime);
  };
  std::vector<uint64_t> inverses(x.table_size());
  for (size_t id = 0; id < inverses.size(); ++id)
    inverses[id] = field.Inverse(residue(x.table(id)));
  std::vector<uint64_t> values(x.size());
  for (size_t j = 0; j < x.size(); ++j) {
    if (inverses[x.id(j)] == 0) return true;  // This prime can tell nothing.
    values[j] = field.Multiply(residue(x.numerator(j)), inverses[x.id(j)]);
  }
  std::atomic<bool> holds = true;
  pool.ForRanges(a.rows(), a.entries() / 10.0, [&](size_t i, size_t end) {
    RowResidues residues(field, a, denominators);
    for (; i < end; ++i) {
      const uint64_t* entry = residues.Row(i);
      __uint128_t sum = 0;
      for (const uint32_t j : a.columns(i))
        sum += __uint128_t{*entry++} * values[j];
      if (field.ReduceWide(sum) != residue(b[i])) holds = false;
    }
  });
  return holds;
}

}  // namespace lacuna::internal
