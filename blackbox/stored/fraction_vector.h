#ifndef LACUNA_BLACKBOX_STORED_FRACTION_VECTOR_H_
#define LACUNA_BLACKBOX_STORED_FRACTION_VECTOR_H_

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"

namespace lacuna::internal {

// A vector of fractions that share their denominators, and need not be in
// lowest terms. Substitution in such a vector is linear in the size of the
// numbers, where mpq_t pays a gcd for every operation. It starts as zeros.
class FractionVector {
 public:
  // Names a positive denominator in the table.
  using Id = uint32_t;
  static constexpr Id kOne = 0;

  explicit FractionVector(size_t size = 0)
      : numerators_(size), ids_(size, kOne), table_{1} {}

  size_t size() const { return numerators_.size(); }
  const mpz_class& numerator(size_t i) const { return numerators_[i]; }
  mpz_class& numerator(size_t i) { return numerators_[i]; }
  Id id(size_t i) const { return ids_[i]; }
  void set_id(size_t i, Id id) { ids_[i] = id; }
  const mpz_class& denominator(size_t i) const { return table_[ids_[i]]; }

  void Truncate(size_t size) {
    numerators_.resize(size);
    ids_.resize(size);
  }

  size_t table_size() const { return table_.size(); }
  const mpz_class& table(Id id) const { return table_[id]; }

  Id AddDenominator(mpz_srcptr value);
  // For a denominator that some entry is known, or likely, to need in full.
  Id AddReducedDenominator(mpz_srcptr value) {
    reduced_limbs_ = std::max(reduced_limbs_, mpz_size(value));
    return AddDenominator(value);
  }

  void Set(size_t i, const mpq_class& value) {
    numerators_[i] = value.get_num();
    ids_[i] = AddReducedDenominator(value.get_den_mpz_t());
  }

  // Sets entry i to its numerator over `denominator`, whose id is `id` if it
  // has one. The fraction is reduced if that is cheap, or if the denominator is
  // twice as long as any reduced one: so sizes stay near the true ones, for a
  // few gcds.
  void Settle(size_t i, mpz_srcptr denominator, const Id* id);

  // Moves these entries' numerators over their least common denominator into
  // `numerators`, and returns that denominator.
  Id TakeOverCommonDenominator(absl::Span<const uint32_t> entries,
                               absl::Span<mpz_class> numerators);

  // These entries, with the denominators that they use, and zeros up to `size`.
  FractionVector Select(absl::Span<const uint32_t> entries, size_t size) &&;

  // Frees an entry that is no longer needed, which becomes zero.
  void Release(size_t i) {
    mpz_class().swap(numerators_[i]);
    ids_[i] = kOne;
  }

  // Frees the denominators that no entry has. Their ids must not be used again.
  void ReleaseUnusedDenominators();

  // The memory of the numbers themselves.
  double LimbBytes() const;

  // Sets these entries to part / table(divisor), emptying `part`.
  void Adopt(absl::Span<const uint32_t> entries, FractionVector& part,
             Id divisor);

 private:
  std::vector<mpz_class> numerators_;
  std::vector<Id> ids_;
  std::vector<mpz_class> table_;
  size_t reduced_limbs_ = 1;  // Of the longest recent reduced denominator.
  size_t new_denominators_ = 0;
  std::vector<Id> recent_;  // A hash of the table, which may forget.
  mpz_class scratch_;
};

// One solution for each right-hand side.
using Columns = std::vector<FractionVector>;

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_FRACTION_VECTOR_H_
