#ifndef LACUNA_ELIMINATION_INTEGER_OPERATIONS_H_
#define LACUNA_ELIMINATION_INTEGER_OPERATIONS_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/elimination/echelon/active_rows.h"
#include "lacuna/runtime/checkpoint/snapshots.h"

namespace lacuna::internal {

using IntegerRow = SparseRow<mpz_class>;
using IntegerRows = std::vector<IntegerRow>;

inline bool Divides(const mpz_class& a, const mpz_class& b) {
  return mpz_divisible_p(b.get_mpz_t(), a.get_mpz_t());
}

inline int CompareSizes(const mpz_class& a, const mpz_class& b) {
  return mpz_cmpabs(a.get_mpz_t(), b.get_mpz_t());
}

IntegerRows RowsOf(const IntegerMatrix& a);
RationalMatrix MatrixOf(const IntegerRows& rows, size_t cols);

IntegerRows TransposedRows(IntegerRows rows, size_t cols);

// The memory of a row, and so the work of a pass over it.
double WordsOf(const IntegerRow& row);

// target += factor * source. Requires: they are two rows.
void AddMultiple(IntegerRow& target, const mpz_class& factor,
                 const IntegerRow& source);

// Brings the entries from column `first` on below `modulus` in magnitude.
void ShortenModulo(IntegerRow& row, const mpz_class& modulus, size_t first = 0);

// a x + b y.
IntegerRow Combination(const mpz_class& a, const IntegerRow& x,
                       const mpz_class& b, const IntegerRow& y);

// A unimodular matrix T, as the list of operations on lines that it performs.
class Operations {
 public:
  // Of determinant 1.
  struct Mix {
    // The one that takes (x, y) to (gcd, 0).
    static Mix Euclid(const mpz_class& x, const mpz_class& y);

    // (x, y) = (a x + b y, c x + d y).
    void Apply(IntegerRow& x, IntegerRow& y) const;

    void Visit(Archive& archive) { archive(a, b, c, d); }

    mpz_class a, b, c, d;
  };

  // Unless it is `kept`, the list stays empty.
  explicit Operations(bool kept) : kept_(kept) {}

  // Line `target` += factor * line `source`.
  void Add(uint32_t target, uint32_t source, const mpz_class& factor);
  // Lines (first, second) = (a first + b second, c first + d second).
  void Add(uint32_t first, uint32_t second, const Mix& mix);

  // Each replaces the matrix with these rows, by T x, T' x or T^-1 x.
  void Apply(IntegerRows& x, ProgressMeter& progress) const;
  void ApplyTranspose(IntegerRows& x, ProgressMeter& progress) const;
  void ApplyInverse(IntegerRows& x, ProgressMeter& progress) const;

  void Visit(Archive& archive) { archive(kept_, steps_, mixes_); }

 private:
  struct Step {
    void Visit(Archive& archive) { archive(first, second, factor); }

    uint32_t first;
    uint32_t second;
    mpz_class factor;  // Zero for the next Mix.
  };

  bool kept_;
  std::vector<Step> steps_;
  std::vector<Mix> mixes_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_INTEGER_OPERATIONS_H_
