#ifndef LACUNA_FIELD_DENSE_DENSE_LU_H_
#define LACUNA_FIELD_DENSE_DENSE_LU_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <variant>
#include <vector>

#include "lacuna/field/dense/prepared_matrix.h"
#include "lacuna/field/dense/saved_set_up.h"
#include "lacuna/field/kernels/machine_profile.h"
#include "lacuna/runtime/context.h"

namespace lacuna {

// Why a matrix is singular mod p: the submatrix on `rows` and `columns` is
// regular, and `dependent_column` is a combination of `columns`.
struct ColumnDependency {
  std::vector<uint32_t> rows;
  std::vector<uint32_t> columns;
  uint32_t dependent_column = 0;
};

// The diagonal blocks of a DenseLu of that size.
size_t DenseLuPanels(size_t size, const internal::MachineProfile& machine =
                                      internal::ThisMachine());

// A block LU factorisation mod p whose diagonal blocks are inverted. It costs
// about a third of the inverse, and a solve is still a few matrix-vector
// products that together read n^2 words and share out well between threads.
template <typename Word>
class DenseLu {
 public:
  // Requires: a square matrix.
  static std::variant<DenseLu, ColumnDependency> Factor(
      const PrimeField& field, Matrix<Word> matrix, internal::Context& context,
      internal::SavedSetUp* saved = nullptr);
  // What Factor left in `saved` for a matrix of this size, if anything.
  static std::optional<DenseLu> Restore(const PrimeField& field, size_t size,
                                        internal::SavedSetUp& saved,
                                        ThreadPool& pool);

  size_t size() const { return order_.size(); }

  // Solves for each row of `b` as a right-hand side, into that row of `x`,
  // which is apart from it. Alternating `backwards` between calls helps the
  // cache.
  void Solve(MatrixView<const Word> b, MatrixView<Word> x, ThreadPool& pool,
             bool backwards = false) const;

 private:
  struct Panel {
    size_t begin;
    PreparedMatrix<Word> lower;  // The diagonal block and all below it.
    PreparedMatrix<Word> upper;  // All above it.
  };

  DenseLu(const PrimeField& field, const Matrix<Word>& factors,
          std::vector<uint32_t> order, ThreadPool& pool);

  std::vector<uint32_t> order_;
  std::vector<Panel> panels_;
};

// Replaces a square matrix by its inverse. Returns false, and leaves the
// entries unspecified, if it is singular.
template <typename Word>
bool InvertInPlace(const PrimeField& field, MatrixView<Word> matrix,
                   ThreadPool& pool);

}  // namespace lacuna

#endif  // LACUNA_FIELD_DENSE_DENSE_LU_H_
