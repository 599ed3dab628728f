#ifndef LACUNA_IO_FACET_TEXT_H_
#define LACUNA_IO_FACET_TEXT_H_

#include <cstddef>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/io/read_options.h"
#include "lacuna/io/text/line_reader.h"

namespace lacuna {

struct WrittenFacet {
  size_t line = 0;
  std::vector<std::string_view> words = {};
};

// What stands outside all brackets in a file of facets.
struct FacetItem {
  enum class Kind {
    kLine,   // Words alone: a facet, or a heading.
    kFacet,  // [1, 2]
    kList,   // [[1, 2], [2, 3]]
  };

  Kind kind = Kind::kLine;
  // The line of kLine, and else what comes before the bracket.
  std::string_view text = {};
  bool follows_blank_line = false;
  std::vector<WrittenFacet> facets = {};  // Never empty.
};

// Where there are brackets, they alone end facets. A list of lists of facets
// gives an item for each.
absl::StatusOr<std::vector<FacetItem>> SplitFacets(internal::LineReader lines,
                                                   const ReadOptions& options);

}  // namespace lacuna

#endif  // LACUNA_IO_FACET_TEXT_H_
