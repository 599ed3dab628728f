#ifndef LACUNA_IO_TEXT_SYMBOLIC_ENTRIES_H_
#define LACUNA_IO_TEXT_SYMBOLIC_ENTRIES_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/expression_table.h"

namespace lacuna::internal {

// The entries of a file that are no plain numbers. The readers build a matrix
// of numbers, in which each of these has an integer that stands for it. So they
// mirror, compare and count both kinds alike.
struct SymbolicEntries {
  struct Placed {
    uint32_t row;
    uint32_t column;
    int64_t stand_in;
  };

  // Its negative stands for the expression's.
  static int64_t StandIn(uint32_t expression);

  // The matrix that `numbers` stands for. Fails: as ExpressionTable::Add.
  absl::StatusOr<ExpressionMatrix> Resolve(const RationalMatrix& numbers) &&;

  ExpressionTable table;
  std::vector<Placed> placed = {};  // In the matrix that was built last.
};

}  // namespace lacuna::internal

#endif  // LACUNA_IO_TEXT_SYMBOLIC_ENTRIES_H_
