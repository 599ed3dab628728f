#ifndef LACUNA_FIELD_DENSE_DENSE_ECHELON_H_
#define LACUNA_FIELD_DENSE_DENSE_ECHELON_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/packed/packed_field.h"
#include "lacuna/runtime/checkpoint/snapshots.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// The reduced row echelon form of the rows added so far. Its work is matrix
// products, and it stores nothing for pivot columns.
//
// Row k of the form has 1 in pivots()[k], which is its first nonzero, and
// tails()(k, j) in free_columns()[j]. Over a ring, a pivot is the first unit,
// and a row that has none is passed over as a dependent one is.
class DenseEchelon {
 public:
  // It borrows the field.
  DenseEchelon(const PackedField& field, size_t cols);

  // Returns the rows that raise the rank, rising. Each gives the next pivot,
  // except over GF(2), where the order changes no determinant.
  std::vector<uint32_t> Add(ConstPackedView rows, ThreadPool& pool);

  // Writes what the rows have in the free columns once the pivots are cleared.
  void Reduce(ConstPackedView rows, PackedView out, ThreadPool& pool) const;
  // `more` is a form on the free columns. Clears its pivots here, and appends
  // its rows from `begin` up to `end`.
  void Absorb(const DenseEchelon& more, size_t begin, size_t end,
              ThreadPool& pool);

  size_t rank() const { return pivots_.size(); }
  const std::vector<uint32_t>& pivots() const { return pivots_; }
  // Rising.
  const std::vector<uint32_t>& free_columns() const { return free_; }
  ConstPackedView tails() const { return tails_.view(); }
  // Of the minor on the rows returned and pivots(), in those orders.
  mpz_class determinant() const;

  void Visit(Archive& archive) {
    archive(pivots_, free_, determinant_);
    if (archive.reading()) tails_ = field_->Zeros(rank(), free_.size());
    archive(tails_);
  }

 private:
  // These two start from rank 0.
  std::vector<uint32_t> Start(ConstPackedView rows, ThreadPool& pool);
  std::vector<uint32_t> StartSmall(PackedMatrix rows, ThreadPool& pool);

  const PackedField* field_;
  std::vector<uint32_t> pivots_;
  std::vector<uint32_t> free_;
  PackedMatrix tails_;
  PackedMatrix determinant_;  // Its first entry. Checkpoints give it a word.
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_DENSE_DENSE_ECHELON_H_
