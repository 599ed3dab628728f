#ifndef LACUNA_FIELD_DENSE_DISTRIBUTED_LU_H_
#define LACUNA_FIELD_DENSE_DISTRIBUTED_LU_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "lacuna/field/dense/prepared_matrix.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// A block-cyclic layout of a square matrix: strip s of its columns belongs to
// member s mod N. A panel, which is a diagonal block of the factors, has as
// many strips of each member, so all share each product of a solve evenly.
struct ColumnLayout {
  // It depends on no machine.
  ColumnLayout(size_t size, size_t members);

  size_t panels() const { return (size + panel - 1) / panel; }
  size_t strips() const { return (size + strip - 1) / strip; }
  // Rising.
  std::vector<uint32_t> ColumnsOf(size_t member) const;

  size_t size;
  size_t members;
  size_t strip;  // Widths.
  size_t panel;
};

// The factors of a DenseLu, of which each member of a team computes and keeps
// only its own columns. All members make the same calls.
template <typename Word>
class DistributedLu {
 public:
  // `own` has this member's columns of a square matrix, as ColumnLayout deals
  // them. Nothing, on every member, if the matrix is singular.
  // Cost: three broadcasts a strip, which together carry half the matrix.
  static std::optional<DistributedLu> Factor(const PrimeField& field,
                                             Matrix<Word> own,
                                             Context& context);

  size_t size() const { return order_.size(); }

  // As DenseLu::Solve. Every member passes all of `b`, and gets all of `x`.
  // Cost: 2 * panels - 1 sums over the team, each of one panel of `x`.
  void Solve(MatrixView<const Word> b, MatrixView<Word> x, ThreadPool& pool,
             bool backwards = false) const;

 private:
  // Both factors hold only this member's columns.
  struct Panel {
    size_t begin;
    size_t end;
    size_t first_own;            // Of columns_.
    PreparedMatrix<Word> lower;  // The diagonal block and all below it.
    PreparedMatrix<Word> upper;  // All to its right.
  };

  DistributedLu(const PrimeField& field, const Matrix<Word>& factors,
                std::vector<uint32_t> order, Context& context);

  PrimeField field_;
  Team* team_;
  std::vector<uint32_t> order_;
  std::vector<uint32_t> columns_;
  std::vector<Panel> panels_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_DENSE_DISTRIBUTED_LU_H_
