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

// The structure pass: a matrix cut into parts that a job can take one at a
// time. Small pieces are put together, so that there are a few hundred parts at
// most, and a matrix that is nearly one piece stays whole. It borrows the
// matrix.
class Parts {
 public:
  // No nonzero lies outside the parts. Ranks, minors, kernels and Smith forms
  // add up.
  static Parts Connected(const RationalMatrix& a);

  // Square parts, each of which involves only its own columns and those of
  // earlier ones. Nothing if the zeros alone make the square matrix singular.
  static std::optional<Parts> Triangular(const RationalMatrix& a,
                                         ProgressMeter& progress);

  // These two keep the diagonal, so that a similarity shows the parts. The
  // minimal polynomial is the least common multiple of those of the first kind,
  // and the characteristic one the product of those of the second.
  static Parts SimilarConnected(const RationalMatrix& a);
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
  // From the piece, below `pieces`, of each row and column. A piece of one
  // column costs a job nothing, unless `singletons_count`.
  Parts(const RationalMatrix& a, const Indices& row_piece,
        const Indices& column_piece, size_t pieces, bool singletons_count);
  // One part.
  explicit Parts(const RationalMatrix& a)
      : a_(a), parts_{{AllIndices(a.rows()), AllIndices(a.cols())}} {}

  static Parts OfComponents(const RationalMatrix& a, bool with_diagonal);
  static Parts OfForm(const RationalMatrix& a, const BlockForm& form,
                      bool singletons_count);

  const RationalMatrix& a_;
  std::vector<Part> parts_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_STRUCTURE_PARTS_H_
