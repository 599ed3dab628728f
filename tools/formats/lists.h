#ifndef LACUNA_TOOLS_FORMATS_LISTS_H_
#define LACUNA_TOOLS_FORMATS_LISTS_H_

#include <cstddef>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/io/read_options.h"
#include "lacuna/integer/simplicial_complex.h"

// Readers of inputs that are no matrices. They fail as ReadMatrix does.
namespace lacuna::tools {

// Distinct columns, which the file counts from 1 and the result from 0.
absl::StatusOr<std::vector<size_t>> ReadColumnList(const std::string& path,
                                                   size_t cols);

struct FacetList {
  // Of the vertices: in order: as numbers if all are whole numbers, and else as
  // text.
  std::vector<std::string> labels;
  std::vector<SimplicialComplex::Face> facets;
};

// A facet a line, or a facet in each innermost pair of brackets.
absl::StatusOr<FacetList> ReadFacets(const std::string& path,
                                     const ReadOptions& options);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_FORMATS_LISTS_H_
