// The readers of read.h, for files whose entries may be expressions in the
// `parameters`. They fail as those do, and with InvalidArgument for a parameter
// that is no name.

#ifndef LACUNA_IO_READ_PARAMETRIC_H_
#define LACUNA_IO_READ_PARAMETRIC_H_

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/parametric_matrix.h"
#include "lacuna/io/read_options.h"

namespace lacuna {

struct ParametricSystem {
  ParametricMatrix a;
  // Equations have one, and Harwell-Boeing files may.
  std::optional<ParametricMatrix> b = std::nullopt;
  // A name for each column, if the file is one of equations.
  std::vector<std::string> unknowns = {};
};

absl::StatusOr<ParametricSystem> ParseParametricSystem(
    std::string_view text, std::string_view name,
    const std::vector<std::string>& parameters,
    const ReadOptions& options = {});
absl::StatusOr<ParametricSystem> ReadParametricSystem(
    const std::string& path, const std::vector<std::string>& parameters,
    const ReadOptions& options = {});

absl::StatusOr<ParametricMatrix> ParseParametricVectors(
    std::string_view text, std::string_view name, size_t rows,
    const std::vector<std::string>& parameters,
    const ReadOptions& options = {});
absl::StatusOr<ParametricMatrix> ReadParametricVectors(
    const std::string& path, size_t rows,
    const std::vector<std::string>& parameters,
    const ReadOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_IO_READ_PARAMETRIC_H_
