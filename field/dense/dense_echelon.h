#ifndef LACUNA_FIELD_DENSE_DENSE_ECHELON_H_
#define LACUNA_FIELD_DENSE_DENSE_ECHELON_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/checkpoint/snapshots.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// The reduced row echelon form mod p of the rows added so far. Its work is
// matrix products, and it stores nothing for pivot columns.
//
// Row k of the form has 1 in pivots()[k], which is its first nonzero, and
// tails()(k, j) in free_columns()[j].
template <typename Word>
class DenseEchelon {
 public:
  DenseEchelon(const PrimeField& field, size_t cols);

  // Returns the rows that raise the rank, rising: each gives the next pivot.
  std::vector<uint32_t> Add(MatrixView<const Word> rows, ThreadPool& pool);

  // Writes what the rows have in the free columns once the pivots are cleared.
  void Reduce(MatrixView<const Word> rows, MatrixView<Word> out,
              ThreadPool& pool) const;
  // `more` is a form on the free columns. Clears its pivots here, and appends
  // its rows from `begin` up to `end`.
  void Absorb(const DenseEchelon& more, size_t begin, size_t end,
              ThreadPool& pool);

  size_t rank() const { return pivots_.size(); }
  const std::vector<uint32_t>& pivots() const { return pivots_; }
  // Rising.
  const std::vector<uint32_t>& free_columns() const { return free_; }
  const Matrix<Word>& tails() const { return tails_; }
  // Of the minor on the rows returned and pivots(), in those orders.
  uint64_t determinant() const { return determinant_; }

  void Visit(Archive& archive) {
    archive(pivots_, free_, determinant_);
    if (archive.reading()) tails_ = Matrix<Word>(rank(), free_.size());
    archive.Array(tails_.row(0), rank() * free_.size());
  }

 private:
  // These two start from rank 0.
  std::vector<uint32_t> Start(MatrixView<const Word> rows, ThreadPool& pool);
  std::vector<uint32_t> StartSmall(Matrix<Word> rows, ThreadPool& pool);

  PrimeField field_;
  std::vector<uint32_t> pivots_;
  std::vector<uint32_t> free_;
  Matrix<Word> tails_;
  uint64_t determinant_ = 1;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_DENSE_DENSE_ECHELON_H_
