#include "lacuna/elimination/fractions/substitution.h"

namespace lacuna::internal {
namespace {

// The gcd of longer denominators is worth remembering.
constexpr size_t kMaxUncachedLimbs = 4;
constexpr size_t kCachedMerges = 251;
constexpr size_t kRowsPerPoll = 32;
// A cached multiple stays in the table, so a long row must not cache them all.
constexpr int kMaxCachedPerSum = 4;

bool IsOne(mpz_srcptr value) {
  return mpz_size(value) == 1 && mpz_getlimbn(value, 0) == 1;
}

}  // namespace

void FractionSum::Start(mpz_srcptr integer) {
  mpz_set(sum_.get_mpz_t(), integer);
  id_ = FractionVector::kOne;
  merge_count_ = 0;
}

void FractionSum::Start(mpz_srcptr numerator, mpz_srcptr denominator) {
  Start(numerator);
  if (IsOne(denominator)) return;
  id_ = x_.AddReducedDenominator(denominator);
}

const FractionSum::Merge& FractionSum::MergeWith(Id other) {
  const bool cached =
      ++merge_count_ <= kMaxCachedPerSum &&
      std::min(mpz_size(denominator()), mpz_size(x_.table(other).get_mpz_t())) >
          kMaxUncachedLimbs;
  Merge* merge = &last_merge_;
  if (cached) {
    if (id_ == kOwn) id_ = x_.AddDenominator(own_.get_mpz_t());
    merges_.resize(kCachedMerges);
    merge = &merges_[(uint64_t{id_} * 31 + other) % kCachedMerges];
    if (merge->a == id_ && merge->b == other) return *merge;
  }
  mpz_srcptr a = denominator();
  mpz_srcptr b = x_.table(other).get_mpz_t();
  mpz_ptr a_cofactor = merge->a_cofactor.get_mpz_t();
  mpz_ptr b_cofactor = merge->b_cofactor.get_mpz_t();
  mpz_gcd(scratch_.get_mpz_t(), a, b);
  mpz_divexact(a_cofactor, b, scratch_.get_mpz_t());
  mpz_divexact(b_cofactor, a, scratch_.get_mpz_t());
  merge->a = id_;
  merge->b = other;
  if (IsOne(b_cofactor)) {
    merge->multiple = other;
  } else if (IsOne(a_cofactor)) {
    merge->multiple = id_;
  } else {
    mpz_mul(own_.get_mpz_t(), a, a_cofactor);
    merge->multiple = cached ? x_.AddDenominator(own_.get_mpz_t()) : kOwn;
  }
  return *merge;
}

void FractionSum::SubtractUnlike(mpz_srcptr coefficient, size_t j) {
  mpz_ptr sum = sum_.get_mpz_t();
  mpz_srcptr numerator = x_.numerator(j).get_mpz_t();
  const Id other = x_.id(j);

  mpz_srcptr cofactor = nullptr;
  if (is_zero()) {
    id_ = other;
  } else if (id_ == FractionVector::kOne) {
    sum_ *= x_.table(other);
    id_ = other;
  } else if (other == FractionVector::kOne) {
    cofactor = denominator();
  } else {
    const Merge& merge = MergeWith(other);
    if (!IsOne(merge.a_cofactor.get_mpz_t())) sum_ *= merge.a_cofactor;
    if (!IsOne(merge.b_cofactor.get_mpz_t()))
      cofactor = merge.b_cofactor.get_mpz_t();
    id_ = merge.multiple;
  }
  if (cofactor != nullptr) {
    mpz_mul(scratch_.get_mpz_t(), coefficient, cofactor);
    coefficient = scratch_.get_mpz_t();
  }
  mpz_submul(sum, coefficient, numerator);
}

void FractionSum::StoreQuotient(mpz_srcptr divisor, size_t j) {
  mpz_ptr sum = sum_.get_mpz_t();
  mpz_ptr quotient = x_.numerator(j).get_mpz_t();
  if (is_zero()) {
    if (mpz_sgn(quotient) != 0) mpz_set_ui(quotient, 0);
    x_.set_id(j, FractionVector::kOne);
    return;
  }
  if (mpz_sgn(divisor) < 0) mpz_neg(sum, sum);
  if (IsOne(divisor)) {
    mpz_set(quotient, sum);
  } else {
    mpz_ptr factor = scratch_.get_mpz_t();
    mpz_gcd(factor, sum, divisor);
    mpz_divexact(quotient, sum, factor);
    mpz_divexact(factor, divisor, factor);
    if (!IsOne(factor)) {
      mpz_abs(factor, factor);
      mpz_mul(own_.get_mpz_t(), denominator(), factor);
      id_ = kOwn;
    }
  }
  x_.Settle(j, denominator(), id_ == kOwn ? nullptr : &id_);
}

void FractionSum::SolveRow(const IntegerMatrix& a, size_t row,
                           uint32_t column) {
  size_t pivot = 0;
  a.ForEachInRow(row, [&](uint32_t j, size_t entry) {
    if (j == column) {
      pivot = entry;
    } else {
      SubtractProduct(a.value[entry], j);
    }
  });
  StoreQuotient(a.value[pivot], column);
}

void FractionSum::SubtractRow(const IntegerMatrix& a, size_t row) {
  a.ForEachInRow(row, [&](uint32_t j, size_t entry) {
    SubtractProduct(a.value[entry], j);
  });
}

void SubstituteTriangle(const IntegerMatrix& a, const Tearing& tearing,
                        absl::Span<const mpz_class> b, FractionVector& x,
                        ProgressMeter& progress) {
  const mpz_class zero;
  FractionSum sum(x);
  for (const auto [row, column] : tearing.pivots) {
    if (row % kRowsPerPoll == 0) progress.Poll();
    sum.Start((b.empty() ? zero : b[row]).get_mpz_t());
    sum.SolveRow(a, row, column);
  }
}

}  // namespace lacuna::internal
