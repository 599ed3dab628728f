#ifndef LACUNA_TOOLS_INPUTS_H_
#define LACUNA_TOOLS_INPUTS_H_

// Operands and flags that several commands share.

#include <cstddef>
#include <string>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/solver/options.h"
#include "lacuna/tools/arguments.h"

namespace lacuna::tools {

// `name` is "ones", a unit vector such as "e1", or a file.
absl::StatusOr<RationalMatrix> RightHandSide(const std::string& name,
                                             size_t rows);

// All but the entries, which need the matrix.
absl::StatusOr<SolveOptions> OptionsFrom(const Arguments& arguments);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_INPUTS_H_
