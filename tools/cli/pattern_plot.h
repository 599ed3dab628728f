#ifndef LACUNA_TOOLS_CLI_PATTERN_PLOT_H_
#define LACUNA_TOOLS_CLI_PATTERN_PLOT_H_

#include <ostream>
#include <string_view>

#include "lacuna/blackbox/rational_matrix.h"

namespace lacuna::tools {

// Draws where the nonzeros are, as SVG. A square matrix is also drawn in block
// triangular form, if it has one. Large matrices are shaded by density on a
// coarser grid, so the picture stays below 2 MB. Any title is shown as text.
void WritePatternSvg(const RationalMatrix& a, std::string_view title,
                     std::ostream& out);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_PATTERN_PLOT_H_
