#include "lacuna/elimination/structure/block_form.h"

#include <suitesparse/btf.h>

#include <algorithm>
#include <climits>
#include <numeric>

#include "lacuna/elimination/structure/matching.h"

namespace lacuna::internal {
namespace {

struct Pivot {
  uint32_t row;
  uint32_t column;
};

// Removes singletons until none is left. Real matrices mostly vanish here, at a
// fraction of the cost of a matching.
class Peeler {
 public:
  explicit Peeler(const Pattern& a)
      : a_(a), row_gone_(a.rows()), column_gone_(a.cols) {}

  // Columns with one entry, in the reverse of the order to solve them in.
  std::vector<Pivot> PeelColumns() {
    std::vector<Pivot> pivots;
    Peel(a_, row_gone_, column_gone_,
         [&](uint32_t i, uint32_t j) { pivots.push_back({i, j}); });
    return pivots;
  }

  // Rows with one entry, in the order to solve them in.
  std::vector<Pivot> PeelRows() {
    std::vector<Pivot> pivots;
    Peel(a_.Transposed(), column_gone_, row_gone_,
         [&](uint32_t j, uint32_t i) { pivots.push_back({i, j}); });
    return pivots;
  }

  std::vector<uint32_t> RowsLeft() const { return Left(row_gone_); }
  std::vector<uint32_t> ColumnsLeft() const { return Left(column_gone_); }

 private:
  static std::vector<uint32_t> Left(const std::vector<uint8_t>& gone) {
    std::vector<uint32_t> left;
    for (size_t i = 0; i < gone.size(); ++i) {
      if (!gone[i]) left.push_back(i);
    }
    return left;
  }

  // Peels the columns of `a`. The XOR of a column's rows names the last one.
  template <typename Emit>
  static void Peel(const Pattern& a, std::vector<uint8_t>& row_gone,
                   std::vector<uint8_t>& column_gone, Emit emit) {
    struct Tally {
      uint32_t count = 0;
      uint32_t rows = 0;
    };
    std::vector<Tally> tally(a.cols);
    for (uint32_t i = 0; i < a.rows(); ++i) {
      if (row_gone[i]) continue;
      for (const uint32_t j : a.columns(i)) {
        tally[j] = {tally[j].count + 1, tally[j].rows ^ i};
      }
    }
    std::vector<uint32_t> singles;
    for (uint32_t j = 0; j < a.cols; ++j) {
      if (tally[j].count == 1) singles.push_back(j);
    }
    for (size_t next = 0; next < singles.size(); ++next) {
      const uint32_t column = singles[next];
      if (column_gone[column] || tally[column].count != 1) continue;
      const uint32_t i = tally[column].rows;
      row_gone[i] = column_gone[column] = true;
      emit(i, column);
      for (const uint32_t j : a.columns(i)) {
        tally[j].rows ^= i;
        if (--tally[j].count == 1) singles.push_back(j);
      }
    }
  }

  const Pattern& a_;
  std::vector<uint8_t> row_gone_;
  std::vector<uint8_t> column_gone_;
};

// Appends the blocks of a submatrix. Returns false if it has no matching.
bool AppendBlocks(const Pattern& a, const std::vector<uint32_t>& rows,
                  const std::vector<uint32_t>& columns, BlockForm& form,
                  ProgressMeter& progress) {
  const int n = static_cast<int>(rows.size());
  if (n == 0) return true;
  std::vector<int> place(a.cols, -1);
  for (int j = 0; j < n; ++j) place[columns[j]] = j;
  std::vector<int> start = {0};
  std::vector<int> index;
  index.reserve(a.entries());
  bool full_diagonal = true;
  for (int i = 0; i < n; ++i) {
    bool diagonal = false;
    for (const uint32_t j : a.columns(rows[i])) {
      if (place[j] >= 0) index.push_back(place[j]);
      diagonal |= place[j] == i;
    }
    full_diagonal &= diagonal;
    start.push_back(static_cast<int>(index.size()));
  }
  // BTF reads rows as columns, so its upper form is the lower form of `a`.
  std::vector<int> column_order(n), row_order(n), edges(n + 1),
      work(size_t{5} * n);
  if (full_diagonal) {
    std::iota(row_order.begin(), row_order.end(), 0);
  } else {
    const auto matching = PerfectMatching({static_cast<size_t>(n),
                                           false,
                                           {start.begin(), start.end()},
                                           {index.begin(), index.end()}},
                                          progress);
    if (!matching) return false;
    row_order.assign(matching->begin(), matching->end());
  }
  const int blocks =
      btf_strongcomp(n, start.data(), index.data(), row_order.data(),
                     column_order.data(), edges.data(), work.data());
  // A pass in the original order keeps each block's rows and columns sorted.
  const size_t offset = form.row.size();
  const auto append = [&](const std::vector<int>& order,
                          const std::vector<uint32_t>& original,
                          std::vector<uint32_t>& out) {
    std::vector<int> next = edges;
    for (int b = 0; b < blocks; ++b) {
      for (int k = edges[b]; k < edges[b + 1]; ++k) work[order[k]] = b;
    }
    out.resize(offset + n);
    for (int i = 0; i < n; ++i) out[offset + next[work[i]]++] = original[i];
  };
  append(row_order, rows, form.row);
  append(column_order, columns, form.column);
  for (int b = 1; b <= blocks; ++b) form.start.push_back(offset + edges[b]);
  return true;
}

}  // namespace

std::optional<BlockForm> FindBlockForm(const Pattern& a,
                                       ProgressMeter& progress) {
  const auto n = static_cast<uint32_t>(a.rows());
  if (a.entries() < n) return std::nullopt;
  BlockForm form{.row = {}, .column = {}, .start = {0}};
  if (n > 0 && (a.dense || a.entries() > INT_MAX)) {  // BTF counts in int.
    form.row.resize(n);
    std::iota(form.row.begin(), form.row.end(), 0);
    form.column = form.row;
    form.start.push_back(n);
    return form;
  }
  const auto append = [&](Pivot pivot) {
    form.row.push_back(pivot.row);
    form.column.push_back(pivot.column);
    form.start.push_back(form.row.size());
  };
  Peeler peeler(a);
  const std::vector<Pivot> last = peeler.PeelColumns();
  if (last.size() < n) {
    for (const Pivot pivot : peeler.PeelRows()) append(pivot);
    if (!AppendBlocks(a, peeler.RowsLeft(), peeler.ColumnsLeft(), form,
                      progress)) {
      return std::nullopt;
    }
  }
  std::for_each(last.rbegin(), last.rend(), append);
  return form;
}

void GatherLargeBlocks(const Pattern& a, size_t size, BlockForm& form) {
  size_t large = 0;
  for (size_t b = 0; b < form.blocks(); ++b) large += form.size(b) > size;
  if (large < 2) return;
  // Large blocks get odd depths, and small ones even depths.
  std::vector<uint32_t> depths(form.blocks()), known_from(a.cols);
  for (size_t b = 0; b < form.blocks(); ++b) {
    for (const uint32_t i : form.rows(b)) {
      for (const uint32_t j : a.columns(i))
        depths[b] = std::max(depths[b], known_from[j]);
    }
    const bool is_large = form.size(b) > size;
    for (const uint32_t j : form.columns(b))
      known_from[j] = depths[b] + (is_large ? 2 : 0);
    depths[b] += is_large ? 1 : 0;
  }
  std::vector<uint32_t> order(form.blocks());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](uint32_t b, uint32_t c) {
    return depths[b] < depths[c];
  });
  BlockForm sorted{{}, {}, {0}};
  for (const uint32_t b : order) {
    sorted.row.insert(sorted.row.end(), form.rows(b).begin(),
                      form.rows(b).end());
    sorted.column.insert(sorted.column.end(), form.columns(b).begin(),
                         form.columns(b).end());
    sorted.start.push_back(sorted.row.size());
  }
  form = std::move(sorted);
}

}  // namespace lacuna::internal
