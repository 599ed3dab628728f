#ifndef LACUNA_ELIMINATION_FRACTIONS_BLOCK_SUBSTITUTION_H_
#define LACUNA_ELIMINATION_FRACTIONS_BLOCK_SUBSTITUTION_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/stored/scaling.h"
#include "lacuna/elimination/fractions/rational_solve.h"
#include "lacuna/elimination/structure/block_form.h"

namespace lacuna::internal {

// One diagonal block's integer system.
struct BlockSystem {
  const IntegerMatrix& a;
  // No columns at all if only the block's regularity matters.
  const IntegerColumns& b;
  // The unknowns that anything depends on. The others may be left zero.
  absl::Span<const uint32_t> wanted;
};

// Solves the blocks that are worth more than a few lines of arithmetic.
class BlockSolver {
 public:
  virtual ~BlockSolver() = default;

  // Whether block number `block` is for Solve.
  virtual bool Takes(size_t block, size_t size) const = 0;
  // For blocks that need nothing of each other. A setback ends the
  // substitution, which returns it.
  virtual Outcome<std::vector<Columns>> Solve(
      absl::Span<const size_t> blocks,
      absl::Span<const BlockSystem> systems) = 0;
};

// Copies out the diagonal blocks of a matrix.
class BlockExtractor {
 public:
  BlockExtractor(const IntegerMatrix& a, const BlockForm& form);

  // A column's place in the block form.
  uint32_t place(uint32_t column) const { return place_[column]; }
  // Valid until the next call.
  const IntegerMatrix& Block(size_t block);

 private:
  const IntegerMatrix& a_;
  const BlockForm& form_;
  std::vector<uint32_t> place_;
  IntegerMatrix block_;
};

// Solves a x = b for the matrix before scaling, block by block. Unless `wanted`
// is empty, only those unknowns are sure to be set, and the others are freed
// after their last use; the blocks that they do not depend on are just checked
// to be regular.
Outcome<Columns> SubstituteBlocks(const ScaledMatrix& a, const BlockForm& form,
                                  const RationalMatrix& b,
                                  absl::Span<const size_t> wanted,
                                  BlockSolver& solver, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_FRACTIONS_BLOCK_SUBSTITUTION_H_
