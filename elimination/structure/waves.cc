#include "lacuna/elimination/structure/waves.h"

#include <queue>
#include <vector>

namespace lacuna::internal {
namespace {

class Waves {
 public:
  Waves(const Pattern& a, const Pattern& transposed,
        absl::Span<const uint32_t> absent)
      : a_(a), transposed_(transposed), known_(a.cols), rows_(a.rows()) {
    for (const uint32_t j : absent) known_[j] = true;
    for (uint32_t i = 0; i < a.rows(); ++i) {
      for (const uint32_t j : a.columns(i)) {
        if (!known_[j]) rows_[i] = {rows_[i].count + 1, rows_[i].columns ^ j};
      }
      File(i);
    }
  }

  Tearing Run(PivotTest may_pivot) && {
    std::vector<bool> pivoted(a_.rows());
    for (;;) {
      for (; !ready_.empty(); ready_.pop()) {
        const uint32_t i = ready_.front(), j = rows_[i].columns;
        if (rows_[i].count != 1 || !may_pivot(i, j)) continue;
        tearing_.pivots.push_back({i, j});
        pivoted[i] = true;
        MarkKnown(j);
      }
      const uint32_t column = NextCoreColumn();
      if (column == kNoIndex) break;
      tearing_.core_columns.push_back(column);
      MarkKnown(column);
    }
    for (uint32_t i = 0; i < a_.rows(); ++i) {
      if (!pivoted[i]) tearing_.core_rows.push_back(i);
    }
    return std::move(tearing_);
  }

 private:
  // The XOR of a row's unknowns names the last one.
  struct Unknowns {
    uint32_t count = 0;
    uint32_t columns = 0;
  };

  void File(uint32_t i) {
    if (rows_[i].count == 1) ready_.push(i);
    if (rows_[i].count == 2) nearly_ready_.push(i);
  }

  void MarkKnown(uint32_t j) {
    known_[j] = true;
    for (const uint32_t i : transposed_.columns(j)) {
      rows_[i] = {rows_[i].count - 1, rows_[i].columns ^ j};
      File(i);
    }
  }

  // One that makes a row ready, if there is one.
  uint32_t NextCoreColumn() {
    for (; !nearly_ready_.empty(); nearly_ready_.pop()) {
      if (rows_[nearly_ready_.front()].count != 2) continue;
      for (const uint32_t j : a_.columns(nearly_ready_.front())) {
        if (!known_[j]) return j;
      }
    }
    while (swept_ < a_.cols && known_[swept_]) ++swept_;
    return swept_ < a_.cols ? swept_ : kNoIndex;
  }

  const Pattern& a_;
  const Pattern& transposed_;
  std::vector<bool> known_;
  std::vector<Unknowns> rows_;
  // Rows that had one unknown left, or two.
  std::queue<uint32_t> ready_, nearly_ready_;
  uint32_t swept_ = 0;  // All columns before it are known.
  Tearing tearing_;
};

}  // namespace

Tearing TearInWaves(const Pattern& a, const Pattern& transposed,
                    absl::Span<const uint32_t> absent, PivotTest may_pivot) {
  return Waves(a, transposed, absent).Run(may_pivot);
}

}  // namespace lacuna::internal
