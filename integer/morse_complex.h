// A smaller chain complex with the same homology (discrete Morse theory).
//
// Each boundary map in turn is torn at unit pivots. A pivot pairs a cell with
// one of its sides, and the two cancel. Of a triangulated manifold, only a
// handful of critical cells are left.

#ifndef LACUNA_INTEGER_MORSE_COMPLEX_H_
#define LACUNA_INTEGER_MORSE_COMPLEX_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/structure/tearing.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

class MorseComplex {
 public:
  // It borrows the maps, which are as Homology takes them. Requires: at least
  // one, and a complex.
  MorseComplex(absl::Span<const RationalMatrix> boundaries, Context& context);

  // The pairs of map k, by which its rank passes that of Boundary(k).
  size_t pairs(size_t k) const { return pairs_[k].size(); }

  // Map k, between the critical cells. Nothing if it takes more than about
  // `work` operations on words for each entry of the given map.
  std::optional<RationalMatrix> Boundary(size_t k, double work) const;

  // The given map k without the cells that other maps pair. It has no fill, and
  // the same Smith form.
  RationalMatrix Cleared(size_t k) const;

  // From cycles of dimension k on the critical cells, a column each, to the
  // cycles of the given complex that stand for them.
  RationalMatrix Lift(size_t k, const RationalMatrix& cycles) const;

 private:
  const absl::Span<const RationalMatrix> boundaries_;
  Context& context_;
  // By map. A pivot's row is the cell, and its column the side.
  std::vector<std::vector<Tearing::Pivot>> pairs_;
  std::vector<Indices> critical_;  // By dimension, and rising.
};

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_MORSE_COMPLEX_H_
