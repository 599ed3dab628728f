#ifndef LACUNA_TOOLS_CLI_TEAM_OUTPUT_H_
#define LACUNA_TOOLS_CLI_TEAM_OUTPUT_H_

#include <cstddef>
#include <optional>
#include <ostream>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/runtime/team.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::tools {

using Writer = absl::FunctionRef<void(std::ostream&)>;

// Each member turns its share of x into text. The first passes all of it on,
// piece by piece, to the stream that `output` opens.
absl::Status WriteShares(const Solution& x, std::optional<size_t> digits,
                         internal::Team& team, ThreadPool& pool,
                         absl::FunctionRef<absl::Status(Writer)> output);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_TEAM_OUTPUT_H_
