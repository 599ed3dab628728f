#include "lacuna/elimination/tearing.h"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "lacuna/elimination/count_buckets.h"

namespace lacuna::internal {
namespace {

// Scoring more columns than this shrinks a random matrix's core by under 1%.
constexpr int kCandidates = 8;

// Takes a row with one unknown left as a pivot whenever there is one. Otherwise
// it moves to the core the column that brings most rows close to that.
class GreedyTearer {
 public:
  GreedyTearer(const Pattern& a, const Pattern& transposed)
      : a_(a),
        transposed_(transposed),
        rows_(a.rows()),
        known_(a.cols),
        pivoted_(a.rows()) {
    for (size_t i = a.rows(); i-- > 0;) rows_.Insert(i, a.columns(i).size());
  }

  Tearing Run() && {
    const size_t n = a_.rows();
    while (least_ <= n) {
      const uint32_t row = rows_.first(least_);
      if (row == kNoIndex) {
        ++least_;
      } else if (least_ == 1) {
        const auto columns = a_.columns(row);
        const uint32_t column =
            *std::find_if(columns.begin(), columns.end(),
                          [&](uint32_t j) { return !known_[j]; });
        tearing_.pivots.push_back({row, column});
        pivoted_[row] = true;
        MarkKnown(column);
      } else {
        tearing_.core_columns.push_back(BestColumn(row));
        MarkKnown(tearing_.core_columns.back());
      }
    }
    for (uint32_t i = 0; i < n; ++i) {
      if (!pivoted_[i]) tearing_.core_rows.push_back(i);
      if (!known_[i]) tearing_.core_columns.push_back(i);
    }
    return std::move(tearing_);
  }

 private:
  void MarkKnown(uint32_t column) {
    known_[column] = true;
    for (const uint32_t i : transposed_.columns(column)) {
      const uint32_t count = rows_.count(i) - 1;
      rows_.Move(i, count);
      if (count > 0) least_ = std::min<size_t>(least_, count);
    }
  }

  uint32_t BestColumn(uint32_t row) const {
    uint32_t best = kNoIndex;
    float best_score = 0;
    int seen = 0;
    for (; row != kNoIndex; row = rows_.next(row)) {
      for (const uint32_t j : a_.columns(row)) {
        if (known_[j]) continue;
        float score = 0;
        for (const uint32_t i : transposed_.columns(j)) {
          const auto others = static_cast<float>(rows_.count(i) - 1);
          score += 1 / (others * others);
        }
        if (score > best_score)
          std::tie(best, best_score) = std::pair(j, score);
        if (++seen == kCandidates) return best;
      }
    }
    return best;
  }

  const Pattern& a_;
  const Pattern& transposed_;
  CountBuckets rows_;  // By the unknowns that they have left.
  size_t least_ = 1;   // No row has fewer, apart from those with none.
  std::vector<uint8_t> known_;
  std::vector<uint8_t> pivoted_;
  Tearing tearing_;
};

Tearing Transposed(Tearing tearing) {
  std::reverse(tearing.pivots.begin(), tearing.pivots.end());
  for (Tearing::Pivot& pivot : tearing.pivots)
    std::swap(pivot.row, pivot.column);
  tearing.core_rows.swap(tearing.core_columns);
  return tearing;
}

}  // namespace

Tearing Tearing::Whole(size_t n) {
  Tearing tearing;
  tearing.core_rows.resize(n);
  std::iota(tearing.core_rows.begin(), tearing.core_rows.end(), 0);
  tearing.core_columns = tearing.core_rows;
  return tearing;
}

Tearing Tear(const Pattern& a) {
  if (a.dense) return Tearing::Whole(a.rows());
  const Pattern transposed = a.Transposed();
  Tearing by_rows = GreedyTearer(a, transposed).Run();
  if (by_rows.core_size() <= 1) return by_rows;
  Tearing by_columns = GreedyTearer(transposed, a).Run();
  if (by_rows.core_size() <= by_columns.core_size()) return by_rows;
  return Transposed(std::move(by_columns));
}

}  // namespace lacuna::internal
