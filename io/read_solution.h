#ifndef LACUNA_IO_READ_SOLUTION_H_
#define LACUNA_IO_READ_SOLUTION_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/io/read_options.h"

namespace lacuna {

// The columns of a solution that must be `rows` x `cols`, in any form that
// WriteSolution writes or ReadVectors reads. The options' formats are those of
// the system, and do not apply.
//
// A solution repeats a few huge denominators. Each is converted once, and no
// fraction is reduced, which would take longer than solving did.
absl::StatusOr<Solution> ParseSolution(std::string_view text,
                                       std::string_view name, size_t rows,
                                       size_t cols,
                                       const ReadOptions& options = {});
absl::StatusOr<Solution> ReadSolution(const std::string& path, size_t rows,
                                      size_t cols,
                                      const ReadOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_IO_READ_SOLUTION_H_
