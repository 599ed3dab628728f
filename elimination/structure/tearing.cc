#include "lacuna/elimination/structure/tearing.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "lacuna/elimination/lu/count_buckets.h"

namespace lacuna::internal {
namespace {

// Scoring more columns than this shrinks a random matrix's core by under 1%.
constexpr int kCandidates = 8;
// Once even the shortest row is this long, the choice of column gains nothing.
constexpr size_t kLongRow = 512;

// Takes a row with one unknown left as a pivot whenever there is one. Otherwise
// it moves to the core the column that brings most rows close to that.
class GreedyTearer {
 public:
  GreedyTearer(const Pattern& a, const Pattern& transposed, PivotTest may_pivot)
      : a_(a),
        transposed_(transposed),
        may_pivot_(may_pivot),
        rows_(a.rows(), a.cols),
        known_(a.cols),
        pivoted_(a.rows()) {
    for (size_t i = a.rows(); i-- > 0;) rows_.Insert(i, a.columns(i).size());
  }

  Tearing Run() && {
    while (least_ <= a_.cols) {
      const uint32_t row = rows_.first(least_);
      if (row == kNoIndex) {
        ++least_;
      } else if (least_ == 1) {
        const auto columns = a_.columns(row);
        const uint32_t column =
            *std::find_if(columns.begin(), columns.end(),
                          [&](uint32_t j) { return !known_[j]; });
        if (may_pivot_(row, column)) {
          tearing_.pivots.push_back({row, column});
          pivoted_[row] = true;
          MarkKnown(column);
        } else {
          rows_.Move(row, 0);
        }
      } else if (least_ >= kLongRow) {
        for (const uint32_t j : a_.columns(row)) {
          if (!known_[j] && rows_.count(row) > 1) MoveToCore(j);
        }
      } else {
        MoveToCore(BestColumn(row));
      }
    }
    for (uint32_t i = 0; i < a_.rows(); ++i) {
      if (!pivoted_[i]) tearing_.core_rows.push_back(i);
    }
    for (uint32_t j = 0; j < a_.cols; ++j) {
      if (!known_[j]) tearing_.core_columns.push_back(j);
    }
    return std::move(tearing_);
  }

 private:
  void MoveToCore(uint32_t column) {
    tearing_.core_columns.push_back(column);
    MarkKnown(column);
  }

  void MarkKnown(uint32_t column) {
    known_[column] = true;
    for (const uint32_t i : transposed_.columns(column)) {
      if (rows_.count(i) == 0) continue;  // It gave up its last unknown.
      const uint32_t count = rows_.count(i) - 1;
      rows_.Move(i, count);
      if (count > 0) least_ = std::min<size_t>(least_, count);
    }
  }

  uint32_t BestColumn(uint32_t row) const {
    uint32_t best = kNoIndex;
    float best_score = -1;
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
  const PivotTest may_pivot_;
  CountBuckets rows_;  // By the unknowns that they have left.
  size_t least_ = 1;   // No row has fewer, apart from those with none.
  std::vector<uint8_t> known_;
  std::vector<uint8_t> pivoted_;
  Tearing tearing_;
};

bool AnyPivot(uint32_t, uint32_t) { return true; }

Tearing Better(Tearing by_rows, Tearing by_columns) {
  if (by_rows.pivots.size() >= by_columns.pivots.size()) return by_rows;
  return std::move(by_columns).Transposed();
}

}  // namespace

Tearing Tearing::Transposed() && {
  std::reverse(pivots.begin(), pivots.end());
  for (Pivot& pivot : pivots) std::swap(pivot.row, pivot.column);
  core_rows.swap(core_columns);
  return std::move(*this);
}

Tearing Tearing::Whole(size_t rows, size_t cols) {
  Tearing tearing;
  tearing.core_rows.resize(rows);
  tearing.core_columns.resize(cols);
  std::iota(tearing.core_rows.begin(), tearing.core_rows.end(), 0);
  std::iota(tearing.core_columns.begin(), tearing.core_columns.end(), 0);
  return tearing;
}

Tearing Tear(const Pattern& a) { return Tear(a, AnyPivot); }

Tearing Tear(const Pattern& a, ThreadPool& pool) {
  constexpr double kEntryNanoseconds = 40;
  const double work = kEntryNanoseconds * a.entries();
  // One thread can often skip the second side.
  if (a.dense || pool.ThreadsFor(work) == 1) return Tear(a);
  const Pattern transposed = a.Transposed();
  Tearing tearings[2];
  pool.ForEach(2, work, [&](size_t side, int) {
    tearings[side] = (side == 0 ? GreedyTearer(a, transposed, AnyPivot)
                                : GreedyTearer(transposed, a, AnyPivot))
                         .Run();
  });
  return Better(std::move(tearings[0]), std::move(tearings[1]));
}

Tearing Tear(const Pattern& a, PivotTest may_pivot) {
  if (a.dense) return Tearing::Whole(a.rows(), a.cols);
  const Pattern transposed = a.Transposed();
  Tearing by_rows = GreedyTearer(a, transposed, may_pivot).Run();
  if (by_rows.pivots.size() + 1 >= std::min(a.rows(), a.cols)) return by_rows;

  const auto swapped = [&](uint32_t j, uint32_t i) { return may_pivot(i, j); };
  return Better(std::move(by_rows), GreedyTearer(transposed, a, swapped).Run());
}

}  // namespace lacuna::internal
