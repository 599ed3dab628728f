#include "lacuna/integer/simplicial_complex.h"

#include <algorithm>
#include <bit>
#include <mutex>
#include <numeric>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/rearrange.h"

namespace lacuna {

using internal::Indices;

struct SimplicialComplex::Storage {
  // By dimension: the vertices of one face after another.
  std::vector<Indices> vertices;
  std::vector<RationalMatrix> boundaries;
  std::once_flag listed;
  std::vector<std::vector<Face>> faces;
};

namespace {

// The faces with `size` vertices: some facets, and the sides of the faces with
// one more. Sorting them numbers them, and gives the boundary map row by row.
class SideSorter {
 public:
  SideSorter(size_t size, const Indices& cofaces, const Indices& facets)
      : size_(size), cofaces_(cofaces), facets_(facets) {}

  // Requires: vertices up to `largest`.
  void Run(uint32_t largest, Indices& faces,
           internal::IntegerMatrix& boundary) const {
    // A counting sort on the first vertex leaves groups that stay in the cache.
    const size_t count = cofaces_.size() + facets_.size() / size_;
    int shift = 0;
    while ((largest >> shift) > count) ++shift;
    std::vector<size_t> start((size_t{largest} >> shift) + 3);
    ForEach([&](size_t, uint32_t first) { ++start[(first >> shift) + 2]; });
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<size_t> sources(count);
    ForEach([&](size_t source, uint32_t first) {
      sources[start[(first >> shift) + 1]++] = source;
    });

    boundary.cols = cofaces_.size() / (size_ + 1);
    boundary.start.clear();
    boundary.column.reserve(cofaces_.size());
    boundary.value.Reserve(cofaces_.size());
    Indices keys;
    std::vector<Place> order;
    // The vertices that fit a word decide nearly every comparison.
    const size_t bits = std::bit_width(largest | 1),
                 packed = std::min(size_, 64 / bits);
    for (size_t group = 0; group + 2 < start.size(); ++group) {
      const size_t* own = sources.data() + start[group];
      order.resize(start[group + 1] - start[group]);
      keys.resize(order.size() * size_);
      for (size_t k = 0; k < order.size(); ++k) {
        if (start[group] + k + kPrefetched < count)
          __builtin_prefetch(VerticesOf(own[k + kPrefetched]));
        Write(own[k], &keys[k * size_]);
        order[k] = {0, k};
        for (size_t l = 0; l < packed; ++l)
          order[k].first = order[k].first << bits | keys[k * size_ + l];
      }
      std::sort(order.begin(), order.end(),
                [&](const Place& x, const Place& y) {
                  if (x.first != y.first) return x.first < y.first;
                  for (size_t l = packed; l < size_; ++l) {
                    const uint32_t u = keys[x.second * size_ + l],
                                   v = keys[y.second * size_ + l];
                    if (u != v) return u < v;
                  }
                  return x.second < y.second;
                });
      const Place* last = nullptr;
      for (const Place& place : order) {
        const size_t k = place.second;
        const uint32_t* key = &keys[k * size_];
        const Place* before = std::exchange(last, &place);
        if (before == nullptr || before->first != place.first ||
            !std::equal(key + packed, key + size_,
                        faces.end() - (size_ - packed))) {
          faces.insert(faces.end(), key, key + size_);
          boundary.EndRow();
        }
        if (own[k] >= cofaces_.size()) continue;
        boundary.column.push_back(own[k] / (size_ + 1));
        boundary.value.Append(own[k] % (size_ + 1) % 2 == 0 ? 1 : -1);
      }
    }
    boundary.EndRow();
    faces.shrink_to_fit();
  }

 private:
  // The first vertices of a face in one word, and its number in its group.
  using Place = std::pair<uint64_t, size_t>;

  static constexpr size_t kPrefetched = 16;

  const uint32_t* VerticesOf(size_t source) const {
    return source < cofaces_.size()
               ? &cofaces_[source]
               : &facets_[(source - cofaces_.size()) * size_];
  }

  // Calls visit(source, first vertex). A side's source is the place in cofaces_
  // of the vertex that it lacks, and the facets' follow those.
  template <typename Visit>
  void ForEach(Visit visit) const {
    for (size_t top = 0; top < cofaces_.size(); top += size_ + 1) {
      for (size_t place = 0; place <= size_; ++place)
        visit(top + place, cofaces_[top + (place == 0)]);
    }
    for (size_t k = 0; k * size_ < facets_.size(); ++k)
      visit(cofaces_.size() + k, facets_[k * size_]);
  }

  void Write(size_t source, uint32_t* out) const {
    if (source >= cofaces_.size()) {
      std::copy_n(VerticesOf(source), size_, out);
      return;
    }
    const size_t top = source - source % (size_ + 1);
    for (size_t k = top; k <= top + size_; ++k) {
      if (k != source) *out++ = cofaces_[k];
    }
  }

  const size_t size_;
  const Indices& cofaces_;
  const Indices& facets_;
};

}  // namespace

SimplicialComplex::Storage& SimplicialComplex::storage() const {
  static Storage empty;
  return storage_ != nullptr ? *storage_ : empty;
}

absl::StatusOr<SimplicialComplex> SimplicialComplex::FromFacets(
    std::vector<Face> facets) {
  std::vector<Indices> given;
  uint32_t largest = 0;
  for (size_t k = 0; k < facets.size(); ++k) {
    Face facet = std::move(facets[k]);
    std::sort(facet.begin(), facet.end());
    if (std::adjacent_find(facet.begin(), facet.end()) != facet.end())
      return absl::InvalidArgumentError(
          absl::StrCat("facet ", k, " repeats a vertex"));
    if (facet.size() > kMaxFacetVertices)
      return absl::InvalidArgumentError(
          absl::StrCat("facet ", k, " is past the limit of ", kMaxFacetVertices,
                       " vertices"));
    if (facet.empty()) continue;
    given.resize(std::max(given.size(), facet.size()));
    Indices& same_size = given[facet.size() - 1];
    same_size.insert(same_size.end(), facet.begin(), facet.end());
    largest = std::max(largest, facet.back());
  }
  facets = std::vector<Face>();
  SimplicialComplex complex;
  complex.storage_ = std::make_shared<Storage>();
  auto& vertices = complex.storage_->vertices;
  vertices.resize(given.size() + 1);
  complex.storage_->boundaries.resize(given.size());
  for (size_t k = given.size(); k-- > 0; given.pop_back()) {
    internal::IntegerMatrix boundary;
    SideSorter(k + 1, vertices[k + 1], given[k])
        .Run(largest, vertices[k], boundary);
    if (boundary.rows() > kMaxDimension)
      return absl::InvalidArgumentError(
          absl::StrCat("the faces of dimension ", k, " are past the limit of ",
                       kMaxDimension));
    complex.storage_->boundaries[k] = TakeAsRational(std::move(boundary));
  }
  vertices.pop_back();
  return complex;
}

SimplicialComplex::Face SimplicialComplex::face(size_t dimension,
                                                size_t index) const {
  const auto first =
      storage().vertices[dimension].begin() + index * (dimension + 1);
  return {first, first + dimension + 1};
}

const std::vector<std::vector<SimplicialComplex::Face>>&
SimplicialComplex::faces() const {
  Storage& own = storage();
  std::call_once(own.listed, [&] {
    std::vector<std::vector<Face>> all(own.vertices.size());
    for (size_t k = 0; k < all.size(); ++k) {
      for (size_t i = 0; i < own.boundaries[k].rows(); ++i)
        all[k].push_back(face(k, i));
    }
    own.faces = std::move(all);
  });
  return own.faces;
}

std::vector<RationalMatrix> SimplicialComplex::Boundaries() const {
  return storage().boundaries;
}

}  // namespace lacuna
