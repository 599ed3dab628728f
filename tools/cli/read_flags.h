#ifndef LACUNA_TOOLS_CLI_READ_FLAGS_H_
#define LACUNA_TOOLS_CLI_READ_FLAGS_H_

// The flags of every command that reads a file.

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/io/read_options.h"
#include "lacuna/tools/cli/arguments.h"

namespace lacuna::tools {

std::vector<std::string> ReadFlagNames();

inline constexpr char kReadFlagsHelp[] =
    R"(Input is told by its content. It may be gzipped, and - is standard input.
Where a file is ambiguous, the message names one of these:
  --format F       the matrix's format: mtx, sms, hb, triplets (under a size
                   line), coo (without one), dense (a row a line, as in CSV),
                   array (values after their size), sparse-rows (LinBox's),
                   brackets, equations (2*a + 3*b = 1) or kira (a term a line)
  --rhs-format F   the same for right-hand sides
  --index-base B   whether indices count from 0 or 1
  --decimal D      the decimal mark: point or comma
  --triangle T     what counts of a symmetric file that lists both sides of the
                   diagonal: lower, upper, both (as listed) or sum
  --header         the first line of a table names or numbers its columns
  --no-header      it is data
  --empty-cells E  zero, or skip if extra tabs only line up the values
  --comments C     anywhere: %, # and // start a comment even in the likes of
                   50 % and ########
)";

// The options' notes go to standard error.
absl::StatusOr<ReadOptions> ReadOptionsFrom(const Arguments& arguments);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_READ_FLAGS_H_
