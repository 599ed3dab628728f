#ifndef LACUNA_ELIMINATION_LU_SCHUR_COMPLEMENT_H_
#define LACUNA_ELIMINATION_LU_SCHUR_COMPLEMENT_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/blackbox/lane_operator.h"
#include "lacuna/blackbox/stored/residue_matrix.h"
#include "lacuna/elimination/structure/tearing.h"

namespace lacuna::internal {

// What a tearing's pivots leave of a matrix of any shape mod p, on its core
// rows and columns. It is never stored: each use costs passes over the matrix.
class SchurComplement {
 public:
  // It borrows both.
  SchurComplement(const PrimeField& field, const ResidueMatrix& a,
                  const Tearing& tearing);

  const PrimeField& field() const { return field_; }
  size_t rows() const { return tearing_.core_rows.size(); }
  size_t cols() const { return tearing_.core_columns.size(); }
  // The product of the pivots.
  uint64_t pivot_product() const { return pivot_product_; }

  // The rough single-thread times of one dense row, and of one column of a
  // Product.
  double RowNanoseconds() const;
  double ProductNanoseconds() const;

  // Word is uint32_t for a narrow field, and else uint64_t.
  template <typename Word>
  Matrix<Word> DenseRows(absl::Span<const uint32_t> rows, ThreadPool& pool);
  template <typename Word>
  Matrix<Word> DenseColumns(absl::Span<const uint32_t> columns,
                            ThreadPool& pool);
  template <typename Word>
  Matrix<Word> Product(const Matrix<Word>& x, ThreadPool& pool);

  template <typename Word>
  Matrix<Word> Dense(ThreadPool& pool);

  // As an operator that borrows nothing. Requires: a square one, in a narrow
  // field.
  std::unique_ptr<LaneOperator<uint32_t>> AsOperator() const;

  // From a sample of rows: what Sparse would hold, and take.
  struct Estimate {
    double entries;
    double nanoseconds;
  };
  Estimate EstimateSparse() const;
  // Nothing if it has more than `max_entries`.
  std::optional<ResidueMatrix> Sparse(double max_entries, double nanoseconds,
                                      ThreadPool& pool) const;

 private:
  class RowSolver;
  template <typename Word>
  struct Programs {
    std::optional<RowProgram<Word>> clearing;
    std::optional<RowProgram<Word>> product;
  };

  // With a slot per column: reduces a row by the pivots.
  RowList Clearing() const;
  // Multiplies by a vector. The slots are the core columns, the core rows, and
  // then the pivots.
  RowList Multiplying() const;
  size_t ProductSlots() const { return a_.cols + rows(); }
  // The product with `width` columns, of which fill(first, lanes, slots) writes
  // some.
  template <typename Word, typename Fill>
  Matrix<Word> Multiply(size_t width, Fill fill, ThreadPool& pool);
  template <typename Word>
  Programs<Word>& programs();

  const PrimeField field_;
  const ResidueMatrix& a_;
  const Tearing& tearing_;
  std::vector<uint32_t> pivot_of_;  // Each column, or kNoIndex.
  std::vector<uint64_t> scales_;    // -1 / pivot.
  uint64_t pivot_product_ = 1;
  size_t pivot_terms_ = 0;
  Programs<uint32_t> narrow_;
  Programs<uint64_t> wide_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_SCHUR_COMPLEMENT_H_
