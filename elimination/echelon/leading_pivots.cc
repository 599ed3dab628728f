#include "lacuna/elimination/echelon/leading_pivots.h"

#include <algorithm>

#include "lacuna/blackbox/stored/integer_residues.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/field/dense/dense_echelon.h"

namespace lacuna::internal {
namespace {

// Shorter rows do not repay a dense matrix of their own.
constexpr size_t kMinClusteredLength = 12;
// Rows come sorted by pattern, so a row's cluster is among the last few.
constexpr size_t kOpenClusters = 4;

struct Cluster {
  // It takes a row that it mostly covers, and so at most doubles the length of
  // its first.
  bool TryAdd(uint32_t i, IndexSpan row, Indices& scratch) {
    if (row[0] != columns[0]) return false;
    scratch.clear();
    std::set_union(columns.begin(), columns.end(), row.begin(), row.end(),
                   std::back_inserter(scratch));
    if (2 * (scratch.size() - columns.size()) > row.size() ||
        scratch.size() > 2 * std::min(first_length, row.size()))
      return false;
    columns.swap(scratch);
    rows.push_back(i);
    return true;
  }

  Indices rows;
  Indices columns;
  size_t first_length;
};

void AppendEchelonised(const PackedField& field, const IntegerMatrix& a,
                       const Cluster& cluster, IntegerMatrix& to,
                       ThreadPool& pool) {
  const Indices& columns = cluster.columns;
  PackedMatrix rows = field.Zeros(cluster.rows.size(), columns.size());
  for (size_t k = 0; k < rows.rows(); ++k) {
    size_t place = 0;
    a.ForEachInRow(cluster.rows[k], [&](uint32_t j, size_t entry) {
      while (columns[place] != j) ++place;
      SetEntry(field, rows.view(), k, place, a.value.word(entry), &a.value);
    });
  }
  DenseEchelon form(field, columns.size());
  form.Add(rows.view(), pool);
  Indices names = form.free_columns();
  for (uint32_t& j : names) j = columns[j];
  for (size_t k = 0; k < form.rank(); ++k, to.EndRow()) {
    to.column.push_back(columns[form.pivots()[k]]);
    to.value.Append(1);
    AppendNonzeros(field, form.tails(), k, names, to);
  }
}

}  // namespace

Tearing LeadingPivots(const Pattern& a) {
  Indices shortest(a.cols, kNoIndex), used;
  for (uint32_t i = 0; i < a.rows(); ++i) {
    const IndexSpan row = a.columns(i);
    if (row.empty()) continue;
    uint32_t& best = shortest[*std::min_element(row.begin(), row.end())];
    if (best == kNoIndex || row.size() < a.columns(best).size()) best = i;
  }
  Tearing tearing;
  for (uint32_t j = 0; j < a.cols; ++j) {
    if (shortest[j] == kNoIndex) {
      tearing.core_columns.push_back(j);
    } else {
      tearing.pivots.push_back({shortest[j], j});
      used.push_back(shortest[j]);
    }
  }
  std::reverse(tearing.pivots.begin(), tearing.pivots.end());
  tearing.core_rows = OtherIndices(a.rows(), used);
  return tearing;
}

IntegerMatrix SpreadStarts(const PackedField& field, const IntegerMatrix& a,
                           ThreadPool& pool) {
  Indices order = AllIndices(a.rows()), alone, scratch;
  const auto is_short = [&](uint32_t i) {
    return a.columns(i).size() < kMinClusteredLength;
  };
  std::copy_if(order.begin(), order.end(), std::back_inserter(alone), is_short);
  std::erase_if(order, is_short);
  std::stable_sort(order.begin(), order.end(), [&](uint32_t i, uint32_t k) {
    return a.columns(i) < a.columns(k);
  });

  IntegerMatrix result = a.Submatrix(alone, AllIndices(a.cols));
  std::vector<Cluster> open;
  const auto close_first = [&] {
    if (open[0].rows.size() > 1) {
      AppendEchelonised(field, a, open[0], result, pool);
    } else {
      a.ForEachInRow(open[0].rows[0], [&](uint32_t j, size_t entry) {
        result.column.push_back(j);
        result.value.AppendFrom(a.value, entry);
      });
      result.EndRow();
    }
    open.erase(open.begin());
  };
  for (const uint32_t i : order) {
    const IndexSpan row = a.columns(i);
    if (std::any_of(open.rbegin(), open.rend(), [&](Cluster& cluster) {
          return cluster.TryAdd(i, row, scratch);
        }))
      continue;
    if (open.size() == kOpenClusters) close_first();
    open.push_back({{i}, {row.begin(), row.end()}, row.size()});
  }
  while (!open.empty()) close_first();
  return result;
}

}  // namespace lacuna::internal
