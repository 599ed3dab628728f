#ifndef LACUNA_IO_FACETS_H_
#define LACUNA_IO_FACETS_H_

#include <string>
#include <string_view>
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

// The one or more complexes of a decoded text, as docs/formats.md describes it.
// Fails as ParseMatrix does.
absl::StatusOr<std::vector<FacetList>> ParseComplexes(
    std::string_view text, std::string_view name, size_t max_vertices,
    const ReadOptions& options);

// Whether the text says that it is a matrix, as Matrix Market and SMS do.
bool IsLabelledMatrix(std::string_view text);

}  // namespace lacuna

#endif  // LACUNA_IO_FACETS_H_
