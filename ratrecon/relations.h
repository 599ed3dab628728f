#ifndef LACUNA_RATRECON_RELATIONS_H_
#define LACUNA_RATRECON_RELATIONS_H_

// A reduced basis of the approximate relations among the rows of a c x m matrix
// Y of fractions:
//
//   w + u Y = 0   (mod p^k, or for m = 1 to within 2^-k).
//
// With b bits known, these form a lattice of dimension c + m and determinant
// 2^(m b), whose vectors typically have m b / (c + m) bits. The exact relations
// are a sublattice of dimension c, with vectors of h / c bits if the
// denominators have h. Those are the shorter from b = h / m + h / c on. They
// are then the first c vectors of the basis, and the others stand out. This
// lattice is dual to the one that holds the denominators themselves, and its
// entries are shorter.
//
// New digits are absorbed by divide and conquer, as in a half-gcd: the first
// half gives a transform, which is applied to the relations' residuals before
// the second half. A single word goes to floating-point LLL.

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "lacuna/ratrecon/lattice_shape.h"

namespace lacuna::ratrecon_internal {

class Relations {
 public:
  // For c = count and m = width. No primes stand for the real case.
  // Requires: 3 <= count + width <= kMaxDimension.
  Relations(int count, int width, absl::Span<const uint64_t> primes);

  // Roughly the time to absorb that many bits, over all columns of Y.
  static double Nanoseconds(int dimension, double bits);

  // Each prime and column of Y has a precision of its own, at place `width *
  // prime + column`.
  size_t places() const { return residuals_.size(); }
  // As in VectorReconstructor.
  void Feed(absl::Span<const mpz_class> chunks, size_t digits, size_t place);
  // The same for every place, which is quicker than one after another. It calls
  // share(count, task) for task(k), k < count, which threads may run.
  using Share =
      absl::FunctionRef<void(size_t, absl::FunctionRef<void(size_t)>)>;
  void FeedAll(absl::Span<const std::vector<mpz_class>> chunks, size_t digits,
               Share share);

  // Whether Feed has stopped having any effect.
  bool saturated() const { return shape_.saturated(); }

  // Whether the first c vectors look exact.
  bool AreExact() const;

  // columns()[j][i] is u_j of relation i.
  const std::vector<Column>& columns() const { return u_; }

  // A reduced basis of the integer vectors s that make Y s integral, as the
  // columns of an m x m matrix, row after row. It is a candidate only. If
  // saturation has left some columns of Y behind, its determinant has a further
  // power of the primes.
  // Requires: AreExact(), and m > 1.
  std::vector<mpz_class> MatrixDenominator(Share share) const;

 private:
  // Absorbs the digits at the places from `first` to `end`.
  void Absorb(size_t digits, size_t first, size_t end, Share share);
  void FeedReal(absl::Span<const mpz_class> chunks, size_t digits);
  void AddToFraction(size_t j, const mpz_class& chunk, Column& residuals);
  // The highest precision that a column of Y has reached.
  mpz_class Modulus() const;

  int width_;
  int dimension_;
  std::vector<uint64_t> primes_;
  LatticeShape shape_;
  std::vector<Column> u_;
  std::vector<Column> w_;  // Only MatrixDenominator needs it.
  // By place: the digits absorbed, and (w + u Y) / p^k, or w 2^k + u N for the
  // real Y = N / 2^k.
  std::vector<size_t> digits_;
  std::vector<Column> residuals_;
};

}  // namespace lacuna::ratrecon_internal

#endif  // LACUNA_RATRECON_RELATIONS_H_
