#ifndef LACUNA_IO_POINTS_H_
#define LACUNA_IO_POINTS_H_

#include <gmpxx.h>

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/io/read_options.h"

namespace lacuna {

// A point a line, with a number for each of the parameters. A first line may
// name them, in that order. It fails as ReadMatrix does.
absl::StatusOr<std::vector<std::vector<mpq_class>>> ReadPoints(
    const std::string& path, const std::vector<std::string>& parameters,
    const ReadOptions& options);

}  // namespace lacuna

#endif  // LACUNA_IO_POINTS_H_
