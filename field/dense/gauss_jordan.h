#ifndef LACUNA_FIELD_DENSE_GAUSS_JORDAN_H_
#define LACUNA_FIELD_DENSE_GAUSS_JORDAN_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// Recursive Gauss-Jordan elimination in place, whose work is matrix products.
//
// Eliminating a range of columns turns those columns, with the pivot block D on
// top, from [D; C] into [1/D; -C/D]. That is the nontrivial part of the row
// transformation, which Transform applies to other columns.
template <typename Word>
class GaussJordan {
 public:
  // Row i of `matrix` came from row order[i]; swaps keep that true.
  GaussJordan(const PrimeField& field, MatrixView<Word> matrix,
              std::vector<uint32_t>& order, ThreadPool& pool)
      : field_(field), matrix_(matrix), order_(order), pool_(pool) {}

  // Eliminates columns [begin, end) with pivots on the diagonal, working on the
  // rows from `top` <= begin on. Returns `end`, or else the first column that
  // depends on those before it, which leaves only the row order meaningful.
  size_t Eliminate(size_t top, size_t begin, size_t end);

  // Applies the elimination of columns [begin, end) to `count` columns from
  // `first` on.
  void Transform(size_t top, size_t begin, size_t end, size_t first,
                 size_t count);

 private:
  size_t EliminateStrip(size_t top, size_t begin, size_t end);
  size_t InvertPivotBlock(size_t begin, size_t end, MatrixView<Word> inverse);

  const PrimeField field_;
  MatrixView<Word> matrix_;
  std::vector<uint32_t>& order_;
  ThreadPool& pool_;
};

}  // namespace lacuna

#endif  // LACUNA_FIELD_DENSE_GAUSS_JORDAN_H_
