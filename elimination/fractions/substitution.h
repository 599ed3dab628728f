#ifndef LACUNA_ELIMINATION_FRACTIONS_SUBSTITUTION_H_
#define LACUNA_ELIMINATION_FRACTIONS_SUBSTITUTION_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/elimination/structure/tearing.h"
#include "lacuna/runtime/progress_meter.h"

namespace lacuna::internal {

// Evaluates  (start - sum of a_j * x_j) / divisor  over one FractionVector x.
class FractionSum {
 public:
  explicit FractionSum(FractionVector& x) : x_(x) {}

  void Start(mpz_srcptr integer);
  // Requires: a positive denominator.
  void Start(mpz_srcptr numerator, mpz_srcptr denominator);

  void SubtractProduct(mpz_srcptr coefficient, size_t j) {
    if (x_.numerator(j) == 0) return;
    if (x_.id(j) == id_) {
      mpz_submul(sum_.get_mpz_t(), coefficient, x_.numerator(j).get_mpz_t());
    } else {
      SubtractUnlike(coefficient, j);
    }
  }

  bool is_zero() const { return sum_ == 0; }
  // Over some common denominator of the terms.
  const mpz_class& numerator() const { return sum_; }
  // Whether the sum is an integer, and a multiple of `factor`.
  bool IsMultipleOf(const mpz_class& factor) const {
    const mpz_class divisor = factor * mpz_class(denominator());
    return mpz_divisible_p(sum_.get_mpz_t(), divisor.get_mpz_t());
  }

  // Requires: a nonzero divisor.
  void StoreQuotient(mpz_srcptr divisor, size_t j);
  void Store(size_t j) { StoreQuotient(IntegerView(1), j); }

  // Solves one row of a x = b for the unknown in `column`, after Start(b).
  void SolveRow(const IntegerMatrix& a, size_t row, uint32_t column);
  // For after FractionVector::ReleaseUnusedDenominators.
  void ForgetDenominators() { merges_.clear(); }

  // Subtracts a whole row of a x.
  void SubtractRow(const IntegerMatrix& a, size_t row);

 private:
  using Id = FractionVector::Id;
  static constexpr Id kOwn = UINT32_MAX;  // The denominator is own_.

  // lcm(a, b) = a * a_cofactor = b * b_cofactor.
  struct Merge {
    Id a = kOwn;
    Id b = kOwn;
    Id multiple = kOwn;
    mpz_class a_cofactor;
    mpz_class b_cofactor;
  };

  mpz_srcptr denominator() const {
    return (id_ == kOwn ? own_ : x_.table(id_)).get_mpz_t();
  }
  void SubtractUnlike(mpz_srcptr coefficient, size_t j);
  const Merge& MergeWith(Id other);

  FractionVector& x_;
  mpz_class sum_;
  Id id_ = FractionVector::kOne;
  mpz_class own_;

  mpz_class scratch_;
  int merge_count_ = 0;  // In this sum.
  Merge last_merge_;
  std::vector<Merge> merges_;  // A cache, as rows meet the same pairs.
};

// Given the core's unknowns in x, sets the others from the pivot rows of a x =
// b. An empty b stands for zero.
void SubstituteTriangle(const IntegerMatrix& a, const Tearing& tearing,
                        absl::Span<const mpz_class> b, FractionVector& x,
                        ProgressMeter& progress);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_FRACTIONS_SUBSTITUTION_H_
