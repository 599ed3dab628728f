#ifndef LACUNA_ELIMINATION_LU_SCHUR_COMPLEMENT_H_
#define LACUNA_ELIMINATION_LU_SCHUR_COMPLEMENT_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "lacuna/blackbox/lane_operator.h"
#include "lacuna/blackbox/stored/residue_matrix.h"
#include "lacuna/blackbox/stored/sparse_program.h"
#include "lacuna/elimination/structure/tearing.h"
#include "lacuna/field/packed/packed_field.h"

namespace lacuna::internal {

// Either kind of stored residues, borrowed. Values are as in SlotSum.
struct ResidueView {
  // NOLINTBEGIN(google-explicit-constructor): a view, as a span is.
  ResidueView(const ResidueMatrix& a)
      : pattern(a), words(reinterpret_cast<const int64_t*>(a.value.data())) {}
  ResidueView(const IntegerMatrix& a)
      : pattern(a),
        words(a.value.words()),
        table(a.value.all_small() ? nullptr : &a.value) {}
  // NOLINTEND(google-explicit-constructor)

  IntegerView Value(int64_t word) const {
    return table == nullptr ? IntegerView(word) : table->ValueOf(word);
  }

  const Pattern& pattern;
  const int64_t* words;
  const IntegerArray* table = nullptr;
};

// What a tearing's pivots leave of a matrix of any shape, on its core rows and
// columns. It is never stored: each use costs passes over the matrix.
class SchurComplement {
 public:
  // It borrows all three. Requires: pivots that are units.
  SchurComplement(const PackedField& field, ResidueView a,
                  const Tearing& tearing);

  const PackedField& field() const { return field_; }
  const ResidueView& matrix() const { return a_; }
  const Tearing& tearing() const { return tearing_; }
  size_t rows() const { return tearing_.core_rows.size(); }
  size_t cols() const { return tearing_.core_columns.size(); }
  // The word of each pivot, and their product.
  const std::vector<int64_t>& pivots() const { return pivots_; }
  mpz_class PivotProduct() const;

  // The rough single-thread times of one dense row, and of one column of a
  // Product.
  double RowNanoseconds() const;
  double ProductNanoseconds() const;

  PackedMatrix DenseRows(IndexSpan rows, ThreadPool& pool);
  void DenseColumns(IndexSpan columns, PackedView out, ThreadPool& pool);
  PackedMatrix Product(ConstPackedView x, ThreadPool& pool);

  // Product's own: its slots are the core columns, the core rows, and then the
  // pivots.
  const SparseProgram& product_program();
  size_t product_slots() const { return a_.pattern.cols + rows(); }
  std::unique_ptr<LaneOperator<uint32_t>> AsOperator() const;

  // Gives the pivots' unknowns from the core's, where column j has the slot
  // names[j], one of `slots`.
  std::unique_ptr<const SparseProgram> Substitution(IndexSpan names,
                                                    size_t slots) const;

  // They are made again when they are needed.
  void ReleasePrograms() {
    clearing_.reset();
    product_.reset();
  }

 private:
  // With a slot per column: reduces a row by the pivots.
  std::unique_ptr<const SparseProgram> Clearing() const;
  // The pivot rows, and if `with_core` the others.
  void ForEachSum(IndexSpan slot_of, bool with_core, SlotSums::Sink sink) const;
  void ForEachProductSum(SlotSums::Sink sink) const;
  // Of which fill(first, slots) writes some columns.
  void Multiply(absl::FunctionRef<void(size_t, PackedView)> fill,
                PackedView out, ThreadPool& pool);

  const PackedField& field_;
  const ResidueView a_;
  const Tearing& tearing_;
  std::vector<int64_t> pivots_;
  size_t pivot_terms_ = 0;
  std::unique_ptr<const SparseProgram> clearing_;
  std::unique_ptr<const SparseProgram> product_;
};

// The square complement of a narrow field, as an operator that borrows nothing.
std::unique_ptr<LaneOperator<uint32_t>> SchurOperator(const PrimeField& field,
                                                      const ResidueMatrix& a,
                                                      const Tearing& tearing);

// Those rows of a * x.
PackedMatrix SparseProduct(const PackedField& field, ResidueView a,
                           IndexSpan rows, ConstPackedView x, ThreadPool& pool);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_SCHUR_COMPLEMENT_H_
