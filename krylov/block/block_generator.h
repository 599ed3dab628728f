#ifndef LACUNA_KRYLOV_BLOCK_BLOCK_GENERATOR_H_
#define LACUNA_KRYLOV_BLOCK_BLOCK_GENERATOR_H_

// Block Wiedemann and block Lanczos (Coppersmith, 1993 and 1994), with one
// column per vector lane: the matrix generator of U A^i V, from a sigma basis.
//
// The sum of its column degrees is never above the dimension of V's Krylov
// space. So when it is n, the generator is certain, and its determinant is A's
// characteristic polynomial.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "lacuna/krylov/block/lane_map.h"
#include "lacuna/polymatrix/poly_matrix.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

enum class LeftProjection {
  kSparse,  // Nearly free, and almost always enough.
  kDense,   // Carries the error bounds.
  kSame,    // Lanczos: U is V's transpose, and a symmetric A is applied half as
            // often.
};

class BlockGenerator {
 public:
  // V is random, or with `in_range` A times a random block. If `first` is not
  // null, that is V's first column.
  // Requires: a square `a` over a narrow field, whose lanes are `lanes`.
  BlockGenerator(const Operator<PrimeField>& a, const LaneMap& lanes,
                 LeftProjection projection, bool in_range,
                 const std::vector<uint64_t>* first, Context& context);

  size_t degree() const;
  bool is_complete() const { return degree() == a_.rows() && separated_; }

  // Requires: is_complete().
  uint64_t Determinant() const;
  // Requires: is_complete(), and p > n.
  std::vector<uint64_t> CharacteristicPolynomial(ThreadPool& pool) const;

  // A guess at an x with A x = `first`. Requires: `in_range`, and that column.
  std::optional<std::vector<uint64_t>> Solve(ProgressMeter& progress) const;

 private:
  PolyMatrix<uint32_t> Sequence(const LaneMap& lanes, LeftProjection projection,
                                Context& context) const;

  Operator<PrimeField> a_;
  LaneMap::Lanes preimage_;  // Of V, if it is in the range.
  LaneMap::Lanes v_;
  // Column j is the generator's, reversed about degrees_[j].
  PolyMatrix<uint32_t> reversed_;
  std::vector<size_t> degrees_;
  bool separated_ =
      false;  // Whether the basis's other columns all have larger degrees.
};

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_BLOCK_BLOCK_GENERATOR_H_
