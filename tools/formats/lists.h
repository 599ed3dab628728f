#ifndef LACUNA_TOOLS_FORMATS_LISTS_H_
#define LACUNA_TOOLS_FORMATS_LISTS_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/io/read_options.h"

// Readers of inputs that are no matrices. They fail as ReadMatrix does.
namespace lacuna::tools {

// A file's bytes as text.
absl::StatusOr<std::string> ReadText(const std::string& path);

// Distinct columns, which the file counts from 1 and the result from 0.
absl::StatusOr<std::vector<size_t>> ReadColumnList(const std::string& path,
                                                   size_t cols,
                                                   const ReadOptions& options);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_FORMATS_LISTS_H_
