#ifndef LACUNA_RATRECON_TRANSFORM_H_
#define LACUNA_RATRECON_TRANSFORM_H_

#include <gmpxx.h>

#include <array>
#include <cstdint>
#include <vector>

namespace lacuna::ratrecon_internal {

inline constexpr int kMaxDimension = 24;

// One integer for each basis vector. Entries past the dimension stay 0.
using Column = std::array<mpz_class, kMaxDimension>;

// A small square integer matrix that acts on a basis from the left. Its entries
// are machine words for as long as they all fit.
class Transform {
 public:
  // The identity.
  explicit Transform(int dimension);
  // From dimension^2 entries, row by row.
  Transform(int dimension, std::vector<mpz_class> entries);

  // Requires: this was built as an identity.
  void SetWord(int i, int j, int64_t value) { words_[i * size_ + j] = value; }

  double Approximate(int i, int j) const {
    return big_.empty() ? static_cast<double>(words_[i * size_ + j])
                        : big_[i * size_ + j].get_d();
  }

  // x = this * x.
  void Apply(Column& x) const;

  Transform operator*(const Transform& right) const;

 private:
  // The length of the longest entry.
  size_t Limbs() const;

  // sum += this(i, j) * x.
  void AddEntryProduct(int i, int j, const mpz_class& x, mpz_class& sum) const;

  int size_;
  std::vector<int64_t> words_;
  std::vector<mpz_class> big_;  // Replaces words_ unless it is empty.
};

}  // namespace lacuna::ratrecon_internal

#endif  // LACUNA_RATRECON_TRANSFORM_H_
