#ifndef LACUNA_POLYMATRIX_M_BASIS_H_
#define LACUNA_POLYMATRIX_M_BASIS_H_

// M-Basis (Giorgi, Jeannerod and Villard, ISSAC 2003): a left sigma basis of a
// series F, raised one order at a time. sigma_basis.h defines the terms.
//
// A step takes the residual, which is the first coefficient of basis * F that
// may be nonzero. Going by rising shifted degree, its independent rows become
// pivots. They cancel the other rows, and are then multiplied by x. That leaves
// a pivot's residual as it was, so only the other rows need a new one.
//
// Those other rows have degree below the new order, so constant rows of F add
// nothing to their residual. For F = [G; -I], the basis's columns that meet -I
// are therefore never read, and can be left out: the half-column variant of
// Eberly, Giesbrecht, Giorgi, Storjohann and Villard (ISSAC 2006).

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/packed/packed_field.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

class MBasis {
 public:
  struct Row {
    size_t index;  // In the basis, whose rows are stored in another order.
    int64_t shifted_degree;
    size_t length;  // The stored columns have degree below this.
  };

  // Starts at order 0. `series` stacks the coefficients of G, constant first,
  // each of `width` rows. It and the field must outlive the object. F is G if
  // `shift` has `width` entries, and [G; -I] if it has width + series.cols. The
  // first `width` columns of the basis are stored, up to degree `max_degree`.
  // Requires: over GF(2), a width of whole words.
  MBasis(const PackedField& field, ConstPackedView series, size_t width,
         const std::vector<int64_t>& shift, size_t max_degree);

  // Raises the order by one. Returns false, and spoils the object, if a row may
  // pass `max_degree`. That takes an order above it, and a shifted degree more
  // than it above the least shift of a stored column.
  bool Advance(ThreadPool& pool);

  // The coefficient of x^order in basis * F.
  ConstPackedView Residual(ThreadPool& pool);

  const std::vector<Row>& rows() const { return rows_; }

  // The rows that the last step multiplied by x come first or last.
  size_t first_pivot() const { return first_pivot_; }
  size_t first_other() const { return first_pivot_ == 0 ? pivots_ : 0; }

  // The coefficients side by side, from x^max_degree down to the constant.
  PackedView coefficients() { return basis_.view(); }
  ConstPackedView coefficient(size_t k) const {
    return basis_.view().Block(0, Start(k + 1), rows_.size(), width_);
  }

 private:
  // The first column of basis_ that a row of this length may use.
  size_t Start(size_t length) const { return basis_.cols() - length * width_; }
  size_t MaxLength(size_t first, size_t count) const;

  PackedMatrix ChoosePivots(ThreadPool& pool);
  void GatherPivots(const std::vector<size_t>& pivots,
                    std::vector<uint32_t>& labels);
  void CancelOthers(const PackedMatrix& weights, ThreadPool& pool);
  bool ShiftPivots();

  const PackedField* field_;
  ConstPackedView series_;
  size_t width_;
  size_t max_length_;
  int64_t least_shift_ = 0;  // Of the stored columns.
  size_t order_ = 0;
  std::vector<Row> rows_;
  PackedMatrix basis_;
  PackedMatrix residual_;
  bool residual_is_current_ = true;
  size_t first_pivot_ = 0;
  size_t pivots_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_POLYMATRIX_M_BASIS_H_
