#include "lacuna/elimination/structure/parts.h"

#include <algorithm>
#include <cassert>

#include "lacuna/blackbox/stored/numerators.h"

namespace lacuna::internal {
namespace {

// Starting a job on a part takes about as long as a job of this size.
constexpr size_t kMaxParts = 512;
constexpr size_t kMinPart = 64;
// The copy of a part this close to the whole would cost more than it saves.
constexpr double kNearlyWhole = 0.9;

bool IsWorthCutting(const RationalMatrix& a, Grain grain) {
  return a.cols() > (grain == Grain::kFinest ? 1 : kMinPart) &&
         !Numerators(a).dense;
}

// Turns the size of each piece into its part, and returns how many there are.
size_t NumberEach(Indices& pieces) {
  size_t count = 0;
  for (uint32_t& entry : pieces) entry = entry > 0 ? count++ : 0;
  return count;
}

// The same for Grain::kCoarse. A piece of one column costs a job nothing.
size_t NumberGroups(Indices& pieces, size_t cols) {
  const size_t enough = std::max(kMinPart, cols / kMaxParts);
  size_t count = 1, weight = 0, total = 0, heaviest = 0;
  for (uint32_t& entry : pieces) {
    const size_t own = entry > 1 ? entry : 0;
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
  return heaviest >= kNearlyWhole * total ? 1 : count;
}

}  // namespace

Pattern WithDiagonal(const Pattern& a) {
  Pattern full{.cols = a.cols, .column = {}};
  for (uint32_t i = 0; i < a.rows(); ++i) {
    const auto columns = a.columns(i);
    std::set_union(columns.begin(), columns.end(), &i, &i + 1,
                   std::back_inserter(full.column));
    full.EndRow();
  }
  return full;
}

Parts::Parts(const RationalMatrix& a, const Indices& row_piece,
             const Indices& column_piece, size_t pieces, Grain grain)
    : a_(a) {
  Indices part_of(pieces);
  for (const uint32_t piece : column_piece) ++part_of[piece];
  const size_t count = grain == Grain::kFinest
                           ? NumberEach(part_of)
                           : NumberGroups(part_of, a.cols());
  parts_.resize(count);
  for (uint32_t i = 0; i < a.rows(); ++i)
    parts_[count > 1 ? part_of[row_piece[i]] : 0].rows.push_back(i);
  for (uint32_t j = 0; j < a.cols(); ++j)
    parts_[count > 1 ? part_of[column_piece[j]] : 0].columns.push_back(j);
}

Parts Parts::OfComponents(const RationalMatrix& a, bool with_diagonal,
                          Grain grain) {
  if (!IsWorthCutting(a, grain)) return Parts(a);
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
    if (size[joined] >= (grain == Grain::kFinest ? 1 : kNearlyWhole) * a.cols())
      return Parts(a);
    row_piece[i] = joined;
  }
  for (uint32_t& piece : row_piece) piece = root(piece);
  for (uint32_t j = 0; j < a.cols(); ++j) size[j] = root(j);
  return {a, row_piece, /*column_piece=*/size, a.cols(), grain};
}

Parts Parts::OfForm(const RationalMatrix& a, const BlockForm& form,
                    Grain grain) {
  Indices row_piece(a.rows()), column_piece(a.cols());
  for (size_t block = 0; block < form.blocks(); ++block) {
    for (const uint32_t i : form.rows(block)) row_piece[i] = block;
    for (const uint32_t j : form.columns(block)) column_piece[j] = block;
  }
  return {a, row_piece, column_piece, form.blocks(), grain};
}

Parts Parts::Connected(const RationalMatrix& a, Grain grain) {
  return OfComponents(a, /*with_diagonal=*/false, grain);
}

Parts Parts::SimilarConnected(const RationalMatrix& a, Grain grain) {
  return OfComponents(a, /*with_diagonal=*/true, grain);
}

std::optional<Parts> Parts::Triangular(const RationalMatrix& a,
                                       ProgressMeter& progress) {
  if (!IsWorthCutting(a, Grain::kCoarse)) return Parts(a);
  const std::optional<BlockForm> form = FindBlockForm(Numerators(a), progress);
  if (!form) return std::nullopt;
  return OfForm(a, *form, Grain::kCoarse);
}

Parts Parts::SimilarTriangular(const RationalMatrix& a,
                               ProgressMeter& progress) {
  if (!IsWorthCutting(a, Grain::kFinest)) return Parts(a);
  // Every perfect matching keeps to the blocks, so a full diagonal does.
  return OfForm(a, FindBlockForm(WithDiagonal(Numerators(a)), progress).value(),
                Grain::kFinest);
}

RationalMatrix Parts::MatrixOf(const Part& part, const Indices& place) const {
  const IntegerMatrix& whole = Numerators(a_);
  RationalMatrix::Builder builder(part.rows.size(), part.columns.size());
  for (size_t k = 0; k < part.rows.size(); ++k) {
    whole.ForEachInRow(part.rows[k], [&](uint32_t j, size_t entry) {
      if (place[j] < part.columns.size() && part.columns[place[j]] == j)
        CopyEntry(a_, entry, k, place[j], builder);
    });
  }
  return *std::move(builder).Build();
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
  Indices place(a_.cols());
  for (const Part& part : parts_) {
    total += weight(part);
    for (size_t k = 0; k < part.columns.size(); ++k) place[part.columns[k]] = k;
  }
  Stage all(progress, nullptr, 1);
  for (const Part& part : parts_) {
    all.Report(done, total);
    const Stage own(progress, nullptr,
                    std::min(1.0, weight(part) / (total - done)));
    if (!visit(part, MatrixOf(part, place))) return false;
    done += weight(part);
  }
  return true;
}

}  // namespace lacuna::internal
