#include "lacuna/elimination/structure/parts.h"

#include <algorithm>
#include <cassert>

#include "lacuna/blackbox/stored/numerators.h"

namespace lacuna::internal {
namespace {

// Cutting a part out takes a pass over all columns, and starting a job on it
// about as long as a job of this size.
constexpr size_t kMaxParts = 512;
constexpr size_t kMinPart = 64;
// The copy of a part this close to the whole would cost more than it saves.
constexpr double kNearlyWhole = 0.9;

bool IsWorthCutting(const RationalMatrix& a) {
  return a.cols() > kMinPart && !Numerators(a).dense;
}

}  // namespace

Parts::Parts(const RationalMatrix& a, const Indices& row_piece,
             const Indices& column_piece, size_t pieces, bool singletons_count)
    : a_(a) {
  Indices part_of(pieces);
  for (const uint32_t piece : column_piece) ++part_of[piece];
  const size_t enough = std::max(kMinPart, a.cols() / kMaxParts);
  size_t count = 1, weight = 0, total = 0, heaviest = 0;
  for (uint32_t& entry : part_of) {
    const size_t own = entry > 1 || singletons_count ? entry : 0;
    // A large piece takes no small ones in, as they could deny a job its fast
    // path.
    if (own > 0 && (weight >= enough || (weight > 0 && own >= enough))) {
      ++count;
      weight = 0;
    }
    weight += own;
    total += own;
    heaviest = std::max(heaviest, weight);
    entry = count - 1;
  }
  if (!singletons_count && heaviest >= kNearlyWhole * total) count = 1;
  parts_.resize(count);
  for (uint32_t i = 0; i < a.rows(); ++i)
    parts_[count > 1 ? part_of[row_piece[i]] : 0].rows.push_back(i);
  for (uint32_t j = 0; j < a.cols(); ++j)
    parts_[count > 1 ? part_of[column_piece[j]] : 0].columns.push_back(j);
}

Parts Parts::OfComponents(const RationalMatrix& a, bool with_diagonal) {
  if (!IsWorthCutting(a)) return Parts(a);
  const Pattern& pattern = Numerators(a);
  // Union and find, on the columns.
  Indices parent = AllIndices(a.cols()), size(a.cols(), 1);
  const auto root = [&](uint32_t j) {
    while (parent[j] != j) j = parent[j] = parent[parent[j]];
    return j;
  };
  Indices row_piece(a.rows());
  for (uint32_t i = 0; i < a.rows(); ++i) {
    const auto columns = pattern.columns(i);
    uint32_t joined = root(with_diagonal     ? i
                           : columns.empty() ? 0
                                             : columns[0]);
    for (const uint32_t j : columns) {
      uint32_t other = root(j);
      if (other == joined) continue;
      if (size[other] > size[joined]) std::swap(other, joined);
      parent[other] = joined;
      size[joined] += size[other];
    }
    if (size[joined] >= kNearlyWhole * a.cols()) return Parts(a);
    row_piece[i] = joined;
  }
  for (uint32_t& piece : row_piece) piece = root(piece);
  for (uint32_t j = 0; j < a.cols(); ++j) size[j] = root(j);
  return {a, row_piece, /*column_piece=*/size, a.cols(),
          /*singletons_count=*/false};
}

Parts Parts::OfForm(const RationalMatrix& a, const BlockForm& form,
                    bool singletons_count) {
  Indices row_piece(a.rows()), column_piece(a.cols());
  for (size_t block = 0; block < form.blocks(); ++block) {
    for (const uint32_t i : form.rows(block)) row_piece[i] = block;
    for (const uint32_t j : form.columns(block)) column_piece[j] = block;
  }
  return {a, row_piece, column_piece, form.blocks(), singletons_count};
}

Parts Parts::Connected(const RationalMatrix& a) {
  return OfComponents(a, /*with_diagonal=*/false);
}

Parts Parts::SimilarConnected(const RationalMatrix& a) {
  return OfComponents(a, /*with_diagonal=*/true);
}

std::optional<Parts> Parts::Triangular(const RationalMatrix& a,
                                       ProgressMeter& progress) {
  if (!IsWorthCutting(a)) return Parts(a);
  const std::optional<BlockForm> form = FindBlockForm(Numerators(a), progress);
  if (!form) return std::nullopt;
  return OfForm(a, *form, /*singletons_count=*/false);
}

Parts Parts::SimilarTriangular(const RationalMatrix& a,
                               ProgressMeter& progress) {
  if (!IsWorthCutting(a)) return Parts(a);
  // Every perfect matching keeps to the blocks, so a full diagonal does.
  Pattern full{.cols = a.cols(), .column = {}};
  for (uint32_t i = 0; i < a.rows(); ++i) {
    const auto columns = Numerators(a).columns(i);
    std::set_union(columns.begin(), columns.end(), &i, &i + 1,
                   std::back_inserter(full.column));
    full.EndRow();
  }
  return OfForm(a, FindBlockForm(full, progress).value(),
                /*singletons_count=*/true);
}

size_t Parts::largest() const {
  size_t most = 0;
  for (const Part& part : parts_) most = std::max(most, part.columns.size());
  return most;
}

int Parts::Sign() const {
  Indices rows, columns;
  for (const Part& part : parts_) {
    assert(part.rows.size() == part.columns.size());
    rows.insert(rows.end(), part.rows.begin(), part.rows.end());
    columns.insert(columns.end(), part.columns.begin(), part.columns.end());
  }
  return PermutationSign(rows, columns);
}

bool Parts::ForEach(
    ProgressMeter& progress,
    absl::FunctionRef<bool(const Part&, const RationalMatrix&)> visit) const {
  if (size() == 1) return visit(parts_[0], a_);
  const auto weight = [](const Part& part) {
    return 1.0 + 1.0 * part.rows.size() * part.columns.size();
  };
  double total = 0, done = 0;
  for (const Part& part : parts_) total += weight(part);
  Stage all(progress, nullptr, 1);
  for (const Part& part : parts_) {
    all.Report(done, total);
    const Stage own(progress, nullptr,
                    std::min(1.0, weight(part) / (total - done)));
    if (!visit(part, Submatrix(a_, part.rows, part.columns))) return false;
    done += weight(part);
  }
  return true;
}

}  // namespace lacuna::internal
