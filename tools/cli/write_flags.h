#ifndef LACUNA_TOOLS_CLI_WRITE_FLAGS_H_
#define LACUNA_TOOLS_CLI_WRITE_FLAGS_H_

// The flag --to.

#include <ostream>

#include "absl/status/statusor.h"
#include "lacuna/io/write.h"
#include "lacuna/io/write_solution.h"
#include "lacuna/tools/cli/arguments.h"

namespace lacuna::tools {

inline constexpr char kWriteFlagsHelp[] =
    R"(  --to F           for solve: plain, maple, mathematica, sage, pari, json, or
                   common (numerators over one denominator);
                   for convert: mtx or sms
)";

// Also refuses --digits with a form that has no decimals.
absl::StatusOr<SolutionForm> SolutionFormFrom(const Arguments& arguments);

// Without --to, the form is SMS if -o ends in .sms, and else Matrix Market.

absl::StatusOr<MatrixForm> MatrixFormFrom(const Arguments& arguments);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_WRITE_FLAGS_H_
