#ifndef LACUNA_IO_FACETS_H_
#define LACUNA_IO_FACETS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/io/read_options.h"

namespace lacuna {

struct FacetList {
  // The file's name for it, or else "complex K".
  std::string name;
  // Of the vertices, in order: as numbers if all are whole numbers, and else as
  // text.
  std::vector<std::string> labels;
  std::vector<std::vector<uint32_t>> facets;
};

// The one or more complexes of a file, as docs/formats.md describes it. Fails
// as ReadMatrix does.
absl::StatusOr<std::vector<FacetList>> ReadComplexes(
    const std::string& path, size_t max_vertices, const ReadOptions& options);

}  // namespace lacuna

#endif  // LACUNA_IO_FACETS_H_
