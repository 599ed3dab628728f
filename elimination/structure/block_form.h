#ifndef LACUNA_ELIMINATION_STRUCTURE_BLOCK_FORM_H_
#define LACUNA_ELIMINATION_STRUCTURE_BLOCK_FORM_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/runtime/progress_meter.h"

namespace lacuna::internal {

// The finest lower block triangular form: the rows of a block involve only its
// own columns and those of earlier blocks.
struct BlockForm {
  std::vector<uint32_t> row;
  std::vector<uint32_t> column;
  std::vector<uint32_t> start;  // Block b has places start[b]..start[b + 1].

  size_t blocks() const { return start.size() - 1; }
  size_t size(size_t b) const { return start[b + 1] - start[b]; }
  // Both rise within a block.
  absl::Span<const uint32_t> rows(size_t b) const {
    return {&row[start[b]], size(b)};
  }
  absl::Span<const uint32_t> columns(size_t b) const {
    return {&column[start[b]], size(b)};
  }
};

// Returns nothing if no perfect matching exists, which proves that every matrix
// on this square pattern is singular. A dense pattern is one block.
std::optional<BlockForm> FindBlockForm(const Pattern& a,
                                       ProgressMeter& progress);

// Reorders the blocks so that those of over `size` unknowns stand together
// where they need nothing of each other.
void GatherLargeBlocks(const Pattern& a, size_t size, BlockForm& form);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_STRUCTURE_BLOCK_FORM_H_
