// The rows that a right-looking sparse elimination has yet to use, over any
// ring, for a caller with its own rule for pivots.
//
// A Ring has an Element that compares with 0, and MultiplyAdd.

#ifndef LACUNA_ELIMINATION_ECHELON_ACTIVE_ROWS_H_
#define LACUNA_ELIMINATION_ECHELON_ACTIVE_ROWS_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "lacuna/elimination/lu/count_buckets.h"

namespace lacuna::internal {

template <typename Element>
struct RowTerm {
  template <typename Archive>
  void Visit(Archive& archive) {
    archive(column, value);
  }

  uint32_t column;
  Element value;
};

// Nonzeros, by rising column.
template <typename Element>
using SparseRow = std::vector<RowTerm<Element>>;

template <typename Ring>
class ActiveRows {
 public:
  using Element = typename Ring::Element;
  using Row = SparseRow<Element>;

  ActiveRows(const Ring& ring, std::vector<Row> rows, size_t cols)
      : ring_(ring),
        rows_(std::move(rows)),
        lengths_(rows_.size()),
        queue_(rows_.size(), cols),
        columns_(cols),
        counts_(cols) {
    for (size_t i = rows_.size(); i-- > 0;) {
      queue_.Insert(i, 0);
      for (const auto& term : rows_[i]) Enter(i, term.column);
      SetLength(i, rows_[i].size());
    }
  }

  size_t rows() const { return rows_.size(); }
  size_t cols() const { return counts_.size(); }
  // These count nonzeros, and lines that have any.
  size_t entries() const { return entries_; }
  size_t live_rows() const { return live_rows_; }
  size_t live_columns() const { return live_columns_; }
  size_t count(uint32_t column) const { return counts_[column]; }
  // The terms touched so far.
  size_t work() const { return work_; }

  // A shortest nonzero row that is not set aside, or kNoIndex.
  uint32_t Shortest() {
    while (least_ <= cols() && queue_.first(least_) == kNoIndex) ++least_;
    return least_ <= cols() ? queue_.first(least_) : kNoIndex;
  }
  // Until the row changes.
  void SetAside(uint32_t i) { queue_.Move(i, 0); }
  void Recall(uint32_t i) { SetLength(i, lengths_[i]); }

  const Row& row(uint32_t i) {
    if (rows_[i].size() != lengths_[i])
      std::erase_if(rows_[i], [](const auto& term) { return term.value == 0; });
    return rows_[i];
  }

  // Null for a zero.
  const Element* Find(uint32_t i, uint32_t column) {
    const auto term = Seek(rows_[i], column);
    return term != rows_[i].end() && term->column == column && term->value != 0
               ? &term->value
               : nullptr;
  }

  // The rows with a nonzero there.
  std::vector<uint32_t> RowsWith(uint32_t column) {
    std::vector<uint32_t>& list = columns_[column];
    work_ += list.size();
    if (list.size() != counts_[column]) {
      std::sort(list.begin(), list.end());
      list.erase(std::unique(list.begin(), list.end()), list.end());
      std::erase_if(list, [&](uint32_t i) { return !Find(i, column); });
    }
    return list;
  }

  // Returns the row, and leaves zeros in its place.
  Row Take(uint32_t i) {
    for (const auto& term : row(i)) Leave(term.column);
    SetLength(i, 0);
    return std::exchange(rows_[i], {});
  }

  // Row i += factor * added. Requires: `added` is not row i.
  void AddMultiple(uint32_t i, const Element& factor, const Row& added) {
    Row& target = rows_[i];
    size_t length = lengths_[i];
    const auto update = [&](const auto& term, Element& value) {
      const bool was = value != 0;
      value = ring_.MultiplyAdd(factor, term.value, value);
      if (was == (value != 0)) return;
      length += was ? -1 : 1;
      was ? Leave(term.column) : Enter(i, term.column);
    };
    if (target.size() > kLongerBy * (added.size() + 1)) {
      // Merging a dense row at every pivot would be quadratic. Zeros stay in it
      // for now.
      work_ += kLongerBy * added.size();
      for (const auto& term : added) {
        auto at = Seek(target, term.column);
        if (at == target.end() || at->column != term.column)
          at = target.insert(at, {term.column, Element{}});
        update(term, at->value);
      }
    } else {
      work_ += target.size() + added.size();
      merged_.clear();
      auto own = target.begin();
      const auto copy_before = [&](uint32_t column) {
        for (; own != target.end() && own->column < column; ++own) {
          if (own->value != 0) merged_.push_back(std::move(*own));
        }
      };
      for (const auto& term : added) {
        copy_before(term.column);
        Element value{};
        if (own != target.end() && own->column == term.column)
          value = std::move((own++)->value);
        update(term, value);
        if (value != 0) merged_.push_back({term.column, std::move(value)});
      }
      copy_before(kNoIndex);
      if (merged_.size() > target.capacity()) {
        target.clear();
        target.reserve(merged_.size() + merged_.size() / 4);
      }
      target.assign(std::make_move_iterator(merged_.begin()),
                    std::make_move_iterator(merged_.end()));
    }
    SetLength(i, length);
  }

 private:
  static constexpr size_t kLongerBy = 16;

  static auto Seek(Row& row, uint32_t column) {
    return std::partition_point(row.begin(), row.end(), [&](const auto& term) {
      return term.column < column;
    });
  }

  void Enter(uint32_t i, uint32_t column) {
    columns_[column].push_back(i);
    live_columns_ += counts_[column]++ == 0;
  }
  void Leave(uint32_t column) {
    if (--counts_[column] > 0) return;
    --live_columns_;
    columns_[column] = std::vector<uint32_t>();
  }

  void SetLength(uint32_t i, size_t length) {
    entries_ += length - lengths_[i];
    live_rows_ += (length > 0) - (lengths_[i] > 0);
    lengths_[i] = length;
    queue_.Move(i, length);
    if (length > 0) least_ = std::min(least_, length);
  }

  const Ring ring_;
  std::vector<Row> rows_;
  std::vector<uint32_t> lengths_;
  CountBuckets queue_;  // By length; rows set aside are at 0.
  size_t least_ = 1;
  std::vector<std::vector<uint32_t>>
      columns_;  // May list a row twice, or in vain.
  std::vector<uint32_t> counts_;
  Row merged_;
  size_t entries_ = 0;
  size_t live_rows_ = 0;
  size_t live_columns_ = 0;
  size_t work_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_ECHELON_ACTIVE_ROWS_H_
