// One elimination at a random point, written down for all others.

#ifndef LACUNA_PARAMETRIC_LEARN_H_
#define LACUNA_PARAMETRIC_LEARN_H_

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "lacuna/field/straight_line.h"
#include "lacuna/parametric/system.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// A sparse matrix whose entries are outputs of a program.
struct OutputMatrix {
  struct Entry {
    uint32_t row;
    uint32_t column;
    uint32_t output;
    bool negated;
  };

  size_t rows = 0;
  size_t cols = 0;
  std::vector<Entry> entries = {};  // Row by row, from left to right.
};

// What holds wherever no pivot vanishes.
struct GenericElimination {
  bool solvable = true;
  size_t rank = 0;        // Of A.
  Indices pivot_columns;  // In the order of elimination.
  Indices pivot_rows;     // Rising.
  Indices leading;        // The pivot of each row of an echelon form.

  // Its inputs are the parameters. It is not trimmed.
  StraightLineProgram program;
  Indices outputs;  // Distinct.
  OutputMatrix answer;
  // For a proof: a basis of the kernel of [A | B], which has the answer's
  // outputs among its own. It has no columns if the rows are independent and
  // the answer is a rank or a determinant.
  OutputMatrix kernel;
  Indices zeros;  // As in EliminationTrace.
  // Whether anything was taken for zero. If not, all this is proved.
  bool is_probable = false;
};

struct LearningOptions {
  bool with_kernel = false;
  // The multiplications after which it gives up.
  double max_work = INFINITY;
  int attempt = 0;  // As for VanishesEverywhere.
};

// A value that vanishes only by accident would spoil the result. So all that
// vanished are computed again at further points, and in further fields.
std::optional<GenericElimination> Learn(const AugmentedSystem& system,
                                        LearningOptions options,
                                        Context& context);

// Past this much work, numeric methods at each point beat a replay.
double WorthwhileWork(const AugmentedSystem& system);

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_LEARN_H_
