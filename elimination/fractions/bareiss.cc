#include "lacuna/elimination/fractions/bareiss.h"

#include <algorithm>

namespace lacuna::internal {

void Bareiss::Reset(size_t size) {
  size_ = size;
  entries_.resize(std::max(entries_.size(), size * size));
  swapped_with_.resize(size);
  for (size_t i = 0; i < size * size; ++i) {
    if (entries_[i] != 0) entries_[i] = 0;
  }
}

void Bareiss::Update(mpz_class& target, size_t k, const mpz_class& left,
                     const mpz_class& above) {
  if (target == 0 && (left == 0 || above == 0)) return;
  scratch_ = target * at(k, k);
  mpz_submul(scratch_.get_mpz_t(), left.get_mpz_t(), above.get_mpz_t());
  if (k == 0) {
    target.swap(scratch_);
  } else {
    mpz_divexact(target.get_mpz_t(), scratch_.get_mpz_t(),
                 at(k - 1, k - 1).get_mpz_t());
  }
}

bool Bareiss::Factor(ProgressMeter& progress) {
  for (size_t k = 0; k < size_; ++k) {
    size_t pivot = k;
    while (pivot < size_ && at(pivot, k) == 0) ++pivot;
    if (pivot == size_) return false;
    swapped_with_[k] = pivot;
    for (size_t j = 0; j < size_ && pivot != k; ++j)
      at(k, j).swap(at(pivot, j));
    for (size_t i = k + 1; i < size_; ++i) {
      progress.Poll();
      for (size_t j = k + 1; j < size_; ++j)
        Update(at(i, j), k, at(i, k), at(k, j));
    }
  }
  return true;
}

mpz_class Bareiss::Determinant() {
  mpz_class determinant = size_ == 0 ? 1 : at(size_ - 1, size_ - 1);
  for (size_t k = 0; k < size_; ++k) {
    if (swapped_with_[k] != k) determinant = -determinant;
  }
  return determinant;
}

const mpz_class& Bareiss::Solve(absl::Span<mpz_class> b) {
  if (size_ == 0) return denominator_ = 1;
  for (size_t k = 0; k < size_; ++k) b[k].swap(b[swapped_with_[k]]);
  for (size_t k = 0; k < size_; ++k) {
    for (size_t i = k + 1; i < size_; ++i) Update(b[i], k, at(i, k), b[k]);
  }
  const mpz_class& determinant = at(size_ - 1, size_ - 1);
  for (size_t i = size_ - 1; i-- > 0;) {
    scratch_ = b[i] * determinant;
    for (size_t j = i + 1; j < size_; ++j) {
      mpz_submul(scratch_.get_mpz_t(), at(i, j).get_mpz_t(), b[j].get_mpz_t());
    }
    mpz_divexact(b[i].get_mpz_t(), scratch_.get_mpz_t(), at(i, i).get_mpz_t());
  }
  mpz_class& common = scratch_ = abs(determinant);
  for (size_t i = 0; i < size_ && common != 1; ++i) common = gcd(common, b[i]);
  if (determinant < 0) common = -common;
  mpz_divexact(denominator_.get_mpz_t(), determinant.get_mpz_t(),
               common.get_mpz_t());
  for (size_t i = 0; i < size_ && common != 1; ++i) {
    mpz_divexact(b[i].get_mpz_t(), b[i].get_mpz_t(), common.get_mpz_t());
  }
  return denominator_;
}

}  // namespace lacuna::internal
