// What rref and nullspace print, with or without parameters.

#ifndef LACUNA_TOOLS_CLI_ECHELON_OUTPUT_H_
#define LACUNA_TOOLS_CLI_ECHELON_OUTPUT_H_

#include <cstddef>
#include <ostream>
#include <vector>

#include "absl/status/status.h"
#include "lacuna/io/write_entries.h"
#include "lacuna/tools/cli/invocation.h"

namespace lacuna::tools {

// As Matrix Market, or by the unknowns' names if they have any. `leading` is as
// for WriteEquations.
void PrintEchelon(const Invocation& call, bool nullspace,
                  const internal::PrintedMatrix& form,
                  const std::vector<size_t>& leading, std::ostream& out,
                  internal::Context& context);

// Says so if there are fewer rows or vectors than --entries names.
void NoteMissingEntries(const Invocation& call, bool nullspace, size_t found);

absl::Status WritePivots(const Invocation& call,
                         const std::vector<size_t>& columns,
                         const std::vector<size_t>& rows);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_ECHELON_OUTPUT_H_
