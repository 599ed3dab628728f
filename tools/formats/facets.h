#ifndef LACUNA_TOOLS_FORMATS_FACETS_H_
#define LACUNA_TOOLS_FORMATS_FACETS_H_

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/io/read_options.h"
#include "lacuna/integer/simplicial_complex.h"

namespace lacuna::tools {

struct FacetList {
  // The file's name for it, or else "complex K".
  std::string name;
  // Of the vertices, in order: as numbers if all are whole numbers, and else as
  // text.
  std::vector<std::string> labels;
  std::vector<SimplicialComplex::Face> facets;
};

// The one or more complexes of a file, as docs/formats.md describes it. Fails
// as ReadMatrix does.
absl::StatusOr<std::vector<FacetList>> ReadComplexes(
    const std::string& path, const ReadOptions& options);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_FORMATS_FACETS_H_
