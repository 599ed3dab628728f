#ifndef LACUNA_KRYLOV_BLOCK_BLOCK_SOLVER_H_
#define LACUNA_KRYLOV_BLOCK_BLOCK_SOLVER_H_

// Solving by sparse block projections (Eberly, Giesbrecht, Giorgi, Storjohann
// and Villard, ISSAC 2006).
//
// Pad A with an identity to size n = m * s, and let B = A R for a random
// diagonal R. With V = [v, B v, ..., B^(m-1) v], and U made likewise of the
// rows u B^i, the matrix H = U B V is block Hankel with blocks u B^(i+j+1) v.
// If H is regular then so is A, and its inverse is R V H^-1 U: 2 (m - 1)
// products by A, and one by H^-1, which has a form of only 4 n s words.

#include <cstddef>
#include <memory>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/lane_operator.h"
#include "lacuna/field/dense/saved_set_up.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

struct ProjectionSettings {
  size_t block_size = 1;     // At least 1; more than the size means the size.
  bool precondition = true;  // Otherwise R = I, which some matrices defeat.
  SavedSetUp* saved = nullptr;  // For the first draw.
};

// That sparse projections work is only a conjecture. So a singular H leads to a
// second draw, and then to dense projections; the statistics count them all.
// Returns null if the last fails too: A is then singular, or the field small.
template <typename Word>
std::unique_ptr<InnerSolver> ProjectBlocks(
    const PrimeField& field, std::unique_ptr<LaneOperator<Word>> a,
    const ProjectionSettings& settings, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_BLOCK_BLOCK_SOLVER_H_
