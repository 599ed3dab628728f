// The flags --parameters and --at, and --entries with names.

#ifndef LACUNA_TOOLS_CLI_PARAMETER_FLAGS_H_
#define LACUNA_TOOLS_CLI_PARAMETER_FLAGS_H_

#include <gmpxx.h>

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/tools/cli/arguments.h"

namespace lacuna::tools {

inline constexpr char kParameterFlagsHelp[] =
    R"(With parameters, entries are expressions such as (d-4)/(2*s):
  --parameters NAMES
                   their names, as in d,s. If one is left free, solve, inverse,
                   verify, rref, nullspace, rank and det work with rational
                   functions of it
  --at VALUES      fix some of them, as in s=3/7,t=2
  --points FILE    a result for each line, which has values for the free ones
  --save-record FILE
                   with --points: save the elimination that is replayed
  --record FILE    with --points: replay a saved one
)";

struct Parameters {
  std::vector<std::string> names;
  std::map<std::string, mpq_class> fixed;
  std::vector<std::string> free;
};

absl::StatusOr<Parameters> ParametersFrom(const Arguments& arguments);

// As ParseEntries. Where the unknowns have `names`, those serve too.
absl::StatusOr<std::vector<size_t>> ParseNamedEntries(
    const std::string& text, size_t unknowns,
    const std::vector<std::string>& names);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_PARAMETER_FLAGS_H_
