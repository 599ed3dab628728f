// The geometry of a reduced lattice basis, in floating point.
//
// A basis with entries of any length is summarised by its Gram-Schmidt form:
// vector i is the sum of mu[i][j] * (orthogonal vector j), with mu[i][i] = 1.
// That is all LLL needs to absorb one more word of constraints. A rounding
// error amounts to a slight, lasting change of the norm, so errors add up but
// are not amplified, and the form never has to be recomputed from the basis.
// Rounding affects only how short the vectors are: transforms are exact.

#ifndef LACUNA_RATRECON_LATTICE_SHAPE_H_
#define LACUNA_RATRECON_LATTICE_SHAPE_H_

#include <array>
#include <cstdint>
#include <vector>

#include "lacuna/ratrecon/transform.h"

namespace lacuna::ratrecon_internal {

using Reals = std::array<double, kMaxDimension>;

struct GramSchmidt {
  std::vector<double> mu;  // Row after row.
  Reals squares{};         // Squared lengths of the orthogonal vectors.
};

class LatticeShape {
 public:
  // One pass of LLL may face vectors that are this many bits from reduced. The
  // rest of a double's 53 bits keeps the form accurate over many passes.
  static constexpr int kPassBits = 36;

  // An orthonormal basis. Requires: 3 <= dimension <= kMaxDimension.
  explicit LatticeShape(int dimension);

  // Moves to a reduced basis of the vectors t * basis with
  // t . residues = 0 mod modulus, and returns its rows t.
  // Requires: modulus < 2^63; residues[pivot] is a unit.
  Transform Restrict(const std::array<uint64_t, kMaxDimension>& residues,
                     int pivot, uint64_t modulus);

  // Gives vector i the further coordinate column[i] * 2^scale(), reduces the
  // basis and returns the change. Requires: no vector grows by much more than
  // kPassBits.
  Transform AddCoordinate(const Reals& column);

  // The first vector is about 2^scale() long, and none is much shorter.
  int64_t scale() const { return scale_; }

  // About log2 of the length of vector i.
  int64_t LengthBits(int i) const;

  // Whether the lengths have spread too far apart for doubles. If so, Restrict
  // and AddCoordinate may not be called again.
  bool saturated() const { return saturated_; }

 private:
  // Adopts the form of the new basis.
  void Commit(const GramSchmidt& form);

  int dimension_;
  GramSchmidt form_;  // In units of 2^scale_.
  int64_t scale_ = 0;
  bool saturated_ = false;
};

}  // namespace lacuna::ratrecon_internal

#endif  // LACUNA_RATRECON_LATTICE_SHAPE_H_
