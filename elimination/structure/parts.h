#ifndef LACUNA_ELIMINATION_STRUCTURE_PARTS_H_
#define LACUNA_ELIMINATION_STRUCTURE_PARTS_H_

#include <cstddef>
#include <optional>
#include <vector>

#include "absl/functional/function_ref.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/structure/block_form.h"

namespace lacuna::internal {

// Both lists rise.
struct Part {
  Indices rows;
  Indices columns;
};

enum class Grain {
  // Small pieces are put together, so that there are a few hundred parts at
  // most, and a matrix that is nearly one piece stays whole. For a job that is
  // slow to start, and that other pieces do not disturb.
  kCoarse,
  // Each piece is a part. For a job whose numbers grow with every piece.
  kFinest,
};

// The square pattern with a full diagonal. Requires: rising columns.
Pattern WithDiagonal(const Pattern& a);

// The structure pass: a matrix cut into parts that a job can take one at a
// time. It borrows the matrix.
class Parts {
 public:
  // No nonzero lies outside the parts. Ranks, minors, kernels and Smith forms
  // add up.
  static Parts Connected(const RationalMatrix& a, Grain grain = Grain::kCoarse);

  // Square parts, each of which involves only its own columns and those of
  // earlier ones. Nothing if the zeros alone make the square matrix singular.
  static std::optional<Parts> Triangular(const RationalMatrix& a,
                                         ProgressMeter& progress);

  // These two keep the diagonal, so that a similarity shows the parts. The
  // minimal polynomial is the least common multiple of those of the first kind,
  // and the characteristic one the product of those of the second, which are
  // the finest.
  static Parts SimilarConnected(const RationalMatrix& a,
                                Grain grain = Grain::kCoarse);
  static Parts SimilarTriangular(const RationalMatrix& a,
                                 ProgressMeter& progress);

  size_t size() const { return parts_.size(); }
  // The most columns in a part.
  size_t largest() const;
  // For square parts: the determinant over the product of theirs, 1 or -1.
  int Sign() const;

  // Calls visit(part, its matrix) in order, each with its share of the
  // progress, until one returns false. Returns whether none did.
  bool ForEach(
      ProgressMeter& progress,
      absl::FunctionRef<bool(const Part&, const RationalMatrix&)> visit) const;

 private:
  // From the piece, below `pieces`, of each row and column.
  Parts(const RationalMatrix& a, const Indices& row_piece,
        const Indices& column_piece, size_t pieces, Grain grain);
  // One part.
  explicit Parts(const RationalMatrix& a)
      : a_(a), parts_{{AllIndices(a.rows()), AllIndices(a.cols())}} {}

  static Parts OfComponents(const RationalMatrix& a, bool with_diagonal,
                            Grain grain);
  static Parts OfForm(const RationalMatrix& a, const BlockForm& form,
                      Grain grain);

  // `place` has each column's place in its own part.
  RationalMatrix MatrixOf(const Part& part, const Indices& place) const;

  const RationalMatrix& a_;
  std::vector<Part> parts_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_STRUCTURE_PARTS_H_
