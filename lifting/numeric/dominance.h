#ifndef LACUNA_LIFTING_NUMERIC_DOMINANCE_H_
#define LACUNA_LIFTING_NUMERIC_DOMINANCE_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "lacuna/lifting/numeric/float_solver.h"

namespace lacuna::internal {

// Each row's diagonal entry, and the sum of its other magnitudes.
struct RowSizes {
  // Nothing if a row's magnitudes sum to 2^59 or more: residuals would not fit
  // words.
  static std::optional<RowSizes> Of(const IntegerMatrix& a);

  int64_t total(size_t i) const {
    return others[i] + (diagonal[i] < 0 ? -diagonal[i] : diagonal[i]);
  }

  std::vector<int64_t> diagonal;
  std::vector<int64_t> others;
  int64_t largest_total = 0;
};

// A proof, checked in integers, that some positive weights w give
//
//     |a_ii| w_i > sum over j != i of |a_ij| w_j        for every row i.
//
// Then A is regular. With margin_i the gap, |A^-1 r| <= w max(|r_i| /
// margin_i). And if A is symmetric with a positive diagonal, it is positive
// definite, so the product of its diagonal bounds its determinant.
struct Dominance {
  // `solver`, if given, suggests weights where a few sweeps find none, as for
  // a mesh.
  static std::optional<Dominance> Prove(const IntegerMatrix& a,
                                        const RowSizes& rows,
                                        FloatSolver* solver, ThreadPool& pool);

  double inverse_bits;  // Bounds log2 of the infinity norm of A^-1.
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_DOMINANCE_H_
