#ifndef LACUNA_PARAMETRIC_ANSWERS_H_
#define LACUNA_PARAMETRIC_ANSWERS_H_

#include <cstddef>
#include <vector>

#include "lacuna/blackbox/function_matrix.h"
#include "lacuna/blackbox/rational_matrix.h"

namespace lacuna {

// It holds for generic d: for all but finitely many values, which need not be
// poles of the answer.
struct GenericAnswer {
  // In lowest terms. A determinant is 1 x 1, and a rank 0 x 0. A kernel vector
  // is 1 in its free column, and a solution's free unknowns are 0.
  FunctionMatrix matrix = {};
  size_t rank = 0;  // Of the problem's matrix.
  // For an echelon form or a nullspace, as in Echelon.
  std::vector<size_t> pivot_columns = {};
  std::vector<size_t> independent_rows = {};
};

// What the job gives for the matrix of numbers at one point.
struct PointAnswer {
  // A determinant is 1 x 1, and a rank 0 x 0.
  RationalMatrix matrix = {};
  size_t rank = 0;  // Only for kRank.
  // Only for kReducedEchelonForm: the pivot of each of its rows.
  std::vector<size_t> leading_columns = {};
  bool unique = true;  // Only for kSolve.
  // If not, the point was done afresh.
  bool replayed = false;
};

}  // namespace lacuna

#endif  // LACUNA_PARAMETRIC_ANSWERS_H_
