#ifndef LACUNA_INTEGER_SIMPLICIAL_COMPLEX_H_
#define LACUNA_INTEGER_SIMPLICIAL_COMPLEX_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"

namespace lacuna {

// The most vertices of a facet, which has 2^vertices faces.
inline constexpr size_t kMaxFacetVertices = 24;

class SimplicialComplex {
 public:
  // Rising, which orients it.
  using Face = std::vector<uint32_t>;

  // Facets may repeat, contain each other, and list their vertices in any
  // order. Fails: InvalidArgument if one repeats a vertex or has too many, or
  // if one dimension has more than kMaxDimension faces.
  static absl::StatusOr<SimplicialComplex> FromFacets(std::vector<Face> facets);

  // faces()[k] lists those with k + 1 vertices, in lexicographic order. The
  // first call makes those lists, which are large beside the complex.
  const std::vector<std::vector<Face>>& faces() const;
  // faces()[dimension][index], without the lists.
  Face face(size_t dimension, size_t index) const;

  // Its chain complex, as Homology takes it. Matrix k has a row for each face
  // of dimension k, and a column for each of dimension k + 1; the last has no
  // columns.
  std::vector<RationalMatrix> Boundaries() const;

 private:
  struct Storage;

  Storage& storage() const;

  std::shared_ptr<Storage> storage_;  // Null for the empty complex.
};

}  // namespace lacuna

#endif  // LACUNA_INTEGER_SIMPLICIAL_COMPLEX_H_
