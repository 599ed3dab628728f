#ifndef LACUNA_TOOLS_CLI_CLEAR_DENOMINATORS_H_
#define LACUNA_TOOLS_CLI_CLEAR_DENOMINATORS_H_

#include "lacuna/blackbox/rational_matrix.h"

namespace lacuna::tools {

// Multiplies each row of `a` by its least common denominator, and the same row
// of `b`, if there is one, so that the system keeps its solutions.
void ClearDenominators(RationalMatrix& a, RationalMatrix* b = nullptr);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_CLEAR_DENOMINATORS_H_
