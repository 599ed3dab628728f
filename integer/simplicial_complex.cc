#include "lacuna/integer/simplicial_complex.h"

#include <algorithm>
#include <utility>

#include "absl/strings/str_cat.h"

namespace lacuna {
namespace {

using Face = SimplicialComplex::Face;

Face Without(const Face& face, size_t place) {
  Face side = face;
  side.erase(side.begin() + place);
  return side;
}

}  // namespace

absl::StatusOr<SimplicialComplex> SimplicialComplex::FromFacets(
    std::vector<Face> facets) {
  SimplicialComplex complex;
  auto& faces = complex.faces_;
  for (size_t k = 0; k < facets.size(); ++k) {
    Face& facet = facets[k];
    std::sort(facet.begin(), facet.end());
    if (std::adjacent_find(facet.begin(), facet.end()) != facet.end())
      return absl::InvalidArgumentError(
          absl::StrCat("facet ", k, " repeats a vertex"));
    if (facet.size() > kMaxFacetVertices)
      return absl::InvalidArgumentError(
          absl::StrCat("facet ", k, " is past the limit of ", kMaxFacetVertices,
                       " vertices"));
    if (facet.empty()) continue;
    faces.resize(std::max(faces.size(), facet.size()));
    faces[facet.size() - 1].push_back(std::move(facet));
  }
  for (size_t k = faces.size(); k-- > 0;) {
    std::sort(faces[k].begin(), faces[k].end());
    faces[k].erase(std::unique(faces[k].begin(), faces[k].end()),
                   faces[k].end());
    faces[k].shrink_to_fit();
    if (faces[k].size() > kMaxDimension)
      return absl::InvalidArgumentError(
          absl::StrCat("the faces of dimension ", k, " are past the limit of ",
                       kMaxDimension));
    for (size_t place = 0; k > 0 && place <= k; ++place) {
      for (const Face& face : faces[k])
        faces[k - 1].push_back(Without(face, place));
    }
  }
  return complex;
}

std::vector<RationalMatrix> SimplicialComplex::Boundaries() const {
  std::vector<RationalMatrix> boundaries;
  for (size_t k = 0; k < faces_.size(); ++k) {
    const std::vector<Face>& sides = faces_[k];
    const size_t cols = k + 1 < faces_.size() ? faces_[k + 1].size() : 0;
    RationalMatrix::Builder boundary(sides.size(), cols);
    for (size_t j = 0; j < cols; ++j) {
      for (size_t place = 0; place <= k + 1; ++place) {
        const auto side = std::lower_bound(sides.begin(), sides.end(),
                                           Without(faces_[k + 1][j], place));
        boundary.Add(side - sides.begin(), j, place % 2 == 0 ? 1 : -1);
      }
    }
    boundaries.push_back(*std::move(boundary).Build());
  }
  return boundaries;
}

}  // namespace lacuna
