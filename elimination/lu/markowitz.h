#ifndef LACUNA_ELIMINATION_LU_MARKOWITZ_H_
#define LACUNA_ELIMINATION_LU_MARKOWITZ_H_

// Right-looking sparse LU with Markowitz's pivoting (Management Science, 1957),
// searching only a few of the shortest rows and columns. It runs one pivot at a
// time, so that the caller decides when the rest is better left to dense code.
//
// A Field has an Element, whose default value is zero, and Multiply,
// MultiplyAdd, Negate and Inverse.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <unordered_map>
#include <utility>
#include <vector>

#include "lacuna/elimination/lu/count_buckets.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

template <typename Field>
class Markowitz {
 public:
  using Element = typename Field::Element;
  struct Term {
    uint32_t index;
    Element value;
  };
  using Row = std::vector<Term>;
  struct Pivot {
    uint32_t row;
    uint32_t column;
    Element inverse;
  };

  // `rows` holds the nonzeros of a square matrix, indexed by column.
  Markowitz(const Field& field, std::vector<Row> rows)
      : field_(field),
        rows_(std::move(rows)),
        added_(rows_.size()),
        columns_(rows_.size()),
        done_(rows_.size()),
        row_buckets_(rows_.size(), rows_.size()),
        column_buckets_(rows_.size(), rows_.size()),
        counts_(rows_.size()),
        place_(rows_.size(), kNoIndex) {
    for (const Row& row : rows_) {
      entries_ += row.size();
      for (const Term& term : row) ++counts_[term.index];
    }
    for (uint32_t i = 0; i < rows_.size(); ++i) {
      columns_[i].reserve(2 * counts_[i]);
      row_buckets_.Insert(i, rows_[i].size());
      column_buckets_.Insert(i, counts_[i]);
    }
    for (uint32_t i = 0; i < rows_.size(); ++i) {
      for (const Term& term : rows_[i]) columns_[term.index].push_back(i);
    }
  }

  // Takes one pivot. Returns false if only zeros are left. Threads share the
  // rows that it changes, if those are worth it; the result is the same.
  bool Step(ThreadPool& pool) {
    if (entries_ == 0) return false;

    const auto [row, column] = Search();
    Row& pivot_row = rows_[row];
    pivots_.push_back(
        {row, column,
         field_.Inverse(Remove(pivot_row, Find(pivot_row, column), nullptr))});
    done_[row] = true;
    row_buckets_.Remove(row);
    column_buckets_.Remove(column);
    entries_ -= pivot_row.size() + counts_[column];
    factor_terms_ += pivot_row.size() + counts_[column];
    for (uint32_t k = 0; k < pivot_row.size(); ++k) {
      place_[pivot_row[k].index] = k;
      --counts_[pivot_row[k].index];
    }
    UpdateRows(std::exchange(columns_[column], {}), pool);
    for (const Term& term : pivot_row) {
      place_[term.index] = kNoIndex;
      column_buckets_.Move(term.index, counts_[term.index]);
    }
    return true;
  }

  const std::vector<Pivot>& pivots() const { return pivots_; }
  bool is_pivot_row(size_t i) const { return done_[i]; }
  // A pivot row's terms apart from its pivot, or what is left of another row.
  const Row& row(size_t i) const { return rows_[i]; }
  // The multiples of pivot rows that were added to row i, indexed by pivot.
  const Row& added(size_t i) const { return added_[i]; }

  size_t entries_left() const { return entries_; }
  size_t factor_terms() const { return factor_terms_; }
  // The terms touched so far.
  size_t work() const { return work_; }

 private:
  // A longer search gave no less fill on LP bases.
  static constexpr int kLinesSearched = 3;

  static constexpr size_t kLongRow = 1000;
  static constexpr size_t kLookUpCost = 20;  // In terms scanned.

  using Places =
      std::unordered_map<uint32_t, uint32_t>;  // Of columns in a row.

  // The share of a term's time that threads can save: words must also move
  // between their caches.
  static constexpr double kTermNanoseconds =
      std::is_integral_v<Element> ? 0.5 : 50;

  struct Target {
    uint32_t row;
    Places* places;  // Null unless the row is long.
  };
  // What one thread's rows mean for the columns.
  struct alignas(64) Changes {
    // The last row to have that pivot-row column.
    std::vector<uint32_t> met_by;
    std::vector<uint32_t> picked;  // Workspace for Pick.
    std::vector<std::pair<uint32_t, uint32_t>> cancelled, filled;
  };

  static size_t Find(const Row& row, uint32_t column) {
    size_t k = 0;
    while (row[k].index != column) ++k;
    return k;
  }

  static Element Remove(Row& row, size_t k, Places* places) {
    if (places != nullptr) {
      (*places)[row.back().index] = k;
      places->erase(row[k].index);
    }
    std::swap(row[k], row.back());
    Element value = std::move(row.back().value);
    row.pop_back();
    return value;
  }

  // The k < count that pass a test. A branch on each would often be
  // mispredicted.
  template <typename Test>
  static std::span<const uint32_t> Pick(size_t count, Test test,
                                        std::vector<uint32_t>& workspace) {
    if (workspace.size() < count) workspace.resize(2 * count);
    uint32_t* const picked = workspace.data();
    size_t found = 0;
    for (size_t k = 0; k < count; ++k) {
      picked[found] = k;
      found += test(k);
    }
    return {picked, found};
  }

  std::pair<uint32_t, uint32_t> Search() {
    std::pair<uint32_t, uint32_t> best;
    uint64_t least = UINT64_MAX;
    const auto consider = [&](uint32_t i, uint32_t j) {
      const uint64_t cost =
          uint64_t{row_buckets_.count(i) - 1} * (counts_[j] - 1);
      if (cost < least) best = {i, j};
      least = std::min(least, cost);
    };
    int lines = 0;
    for (uint64_t count = 1; count <= rows_.size(); ++count) {
      const auto enough = [&] {
        return ++lines == kLinesSearched || least <= (count - 1) * (count - 1);
      };
      for (uint32_t j = column_buckets_.first(count); j != kNoIndex;
           j = column_buckets_.next(j)) {
        std::erase_if(columns_[j], [&](uint32_t i) { return done_[i]; });
        for (const uint32_t i : columns_[j]) consider(i, j);
        if (enough()) return best;
      }
      for (uint32_t i = row_buckets_.first(count); i != kNoIndex;
           i = row_buckets_.next(i)) {
        for (const Term& term : rows_[i]) consider(i, term.index);
        if (enough()) return best;
      }
    }
    return best;
  }

  void UpdateRows(const std::vector<uint32_t>& rows, ThreadPool& pool) {
    const size_t pivot_terms = rows_[pivots_.back().row].size();
    const size_t before = work_;
    targets_.clear();
    for (const uint32_t i : rows) {
      if (done_[i]) continue;
      targets_.push_back({i, PlacesFor(i, pivot_terms)});
      work_ += targets_.back().places == nullptr
                   ? rows_[i].size() - 1 + pivot_terms
                   : kLookUpCost * (pivot_terms + 1);
      entries_ -= rows_[i].size() - 1;
    }
    const double nanoseconds = kTermNanoseconds * (work_ - before);
    const size_t parts =
        std::min<size_t>(targets_.size(), pool.ThreadsFor(nanoseconds));
    if (changes_.size() < parts) changes_.resize(parts);
    pool.ForRanges(parts, nanoseconds, [&](size_t part, size_t end) {
      for (; part < end; ++part) {
        Changes& own = changes_[part];
        own.met_by.assign(pivot_terms, kNoIndex);
        for (size_t k = targets_.size() * part / parts;
             k < targets_.size() * (part + 1) / parts; ++k)
          Eliminate(targets_[k], own);
      }
    });
    for (size_t part = 0; part < parts; ++part) {
      Changes& own = changes_[part];
      for (const auto& [i, j] : own.cancelled) {
        --counts_[j];
        std::erase(columns_[j], i);
      }
      for (const auto& [i, j] : own.filled) {
        ++counts_[j];
        columns_[j].push_back(i);
      }
      own.cancelled.clear();
      own.filled.clear();
    }
    for (const Target& target : targets_) {
      entries_ += rows_[target.row].size();
      row_buckets_.Move(target.row, rows_[target.row].size());
    }
  }

  // Clears the latest pivot's column from a row, and changes no other.
  void Eliminate(const Target& target, Changes& changes) {
    const uint32_t i = target.row;
    Places* const places = target.places;
    const Pivot& pivot = pivots_.back();
    const Row& pivot_row = rows_[pivot.row];
    Row& row = rows_[i];
    const size_t at =
        places != nullptr ? places->at(pivot.column) : Find(row, pivot.column);
    const Element factor =
        field_.Negate(field_.Multiply(Remove(row, at, places), pivot.inverse));
    added_[i].push_back({static_cast<uint32_t>(pivots_.size() - 1), factor});
    uint32_t* const met_by = changes.met_by.data();
    const auto update = [&](size_t k,
                            uint32_t place) __attribute__((always_inline)) {
      Term& term = row[k];
      met_by[place] = i;
      term.value =
          field_.MultiplyAdd(factor, pivot_row[place].value, term.value);
      if (term.value != 0) return;
      changes.cancelled.emplace_back(i, term.index);
      Remove(row, k, places);
    };
    if (places == nullptr) {
      const auto shared = Pick(
          row.size(),
          [terms = row.data(), place = place_.data()](size_t k) {
            return place[terms[k].index] != kNoIndex;
          },
          changes.picked);
      // From the end, as a removal moves the last term.
      for (size_t s = shared.size(); s-- > 0;)
        update(shared[s], place_[row[shared[s]].index]);
    } else {
      for (uint32_t place = 0; place < pivot_row.size(); ++place) {
        const auto found = places->find(pivot_row[place].index);
        if (found != places->end()) update(found->second, place);
      }
    }
    for (const uint32_t k : Pick(
             pivot_row.size(), [=](size_t k) { return met_by[k] != i; },
             changes.picked)) {
      const uint32_t j = pivot_row[k].index;
      if (places != nullptr) places->emplace(j, row.size());
      row.push_back({j, field_.Multiply(factor, pivot_row[k].value)});
      changes.filled.emplace_back(i, j);
    }
  }

  // Row i's index, if it has or deserves one: scanning a dense row at every
  // pivot would be quadratic.
  Places* PlacesFor(uint32_t i, size_t pivot_terms) {
    const Row& row = rows_[i];
    if (row.size() < kLongRow || row.size() < kLookUpCost * pivot_terms) {
      if (!long_rows_.empty()) long_rows_.erase(i);
      return nullptr;
    }
    Places& places = long_rows_[i];
    for (size_t k = places.size(); k < row.size(); ++k)
      places[row[k].index] = k;
    return &places;
  }

  const Field field_;
  std::vector<Row> rows_;
  std::vector<Row> added_;
  std::vector<std::vector<uint32_t>> columns_;  // May still list pivot rows.
  std::vector<uint8_t> done_;
  CountBuckets row_buckets_;
  CountBuckets column_buckets_;
  std::vector<uint32_t> counts_;  // Of each column's entries.
  std::vector<uint32_t> place_;   // Of each column in the pivot row.
  std::vector<Target> targets_;
  std::vector<Changes> changes_;
  std::unordered_map<uint32_t, Places> long_rows_;
  std::vector<Pivot> pivots_;
  size_t entries_ = 0;
  size_t factor_terms_ = 0;
  size_t work_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_MARKOWITZ_H_
